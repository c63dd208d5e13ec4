/** Makes a sheet from sketches in a room. They may be side by side on one plane, or each on its own plane. */
import { append } from '../../../shared/collections.ts';
import type { Sheet, SheetLine } from '../../../shared/drawing/sheet.ts';
import type { Layout } from '../../../shared/drawing/views.ts';
import { toLocal, toWorld, yAxisOf, type Frame } from '../../../shared/geometry/frame.ts';
import { transformed, translation, type Similarity } from '../../../shared/geometry/similarity.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { SolvedSketch } from '../../../shared/protocol/model.ts';
import { InputError } from '../../../shared/result.ts';
import { boxOf, sizeOf } from '../drawing/traces.ts';
import { AXES, PLANE_FRAMES, type AxisIndex } from './space.ts';

type Sketch = Pick<SolvedSketch, 'frame' | 'curves'>;

/** The cosine of the largest angle between a sketch's normal and an axis. */
const ALIGNED_COSINE = 0.999;
/** The space between views, as a fraction of the front view's size. */
const SPACING = 0.4;
const NAMES = ['right', 'front', 'top'] as const;

/** Sketches have no hidden lines, so construction curves are read as hidden lines. */
const STYLES = { construction: 'hidden', centerline: 'centre' } as const;

function linesOf({ frame, curves }: Sketch, onto: Frame): SheetLine[] {
  const move: Similarity = {
    map: (point) => toLocal(onto, toWorld(frame, point)),
    factor: 1,
    mirrors: v3.dot(v3.cross(frame.x, yAxisOf(frame)), onto.normal) < 0,
  };
  return Object.values(curves).flatMap((curve) =>
    curve.kind === 'point'
      ? []
      : [{ curve: transformed(curve, move), style: curve.role ? STYLES[curve.role] : 'visible' }],
  );
}

/** Sketches on different planes are arranged in third angle, so their layout is known. */
export function sketchedViews(sketches: readonly Sketch[]): { sheet: Sheet; layout?: Layout } {
  const planes = new Map<AxisIndex, SheetLine[]>();
  for (const sketch of sketches) {
    const axis = AXES.find((each) => Math.abs(sketch.frame.normal[each]) > ALIGNED_COSINE);
    if (axis !== undefined)
      for (const line of linesOf(sketch, PLANE_FRAMES[axis])) append(planes, axis, line);
  }
  if (planes.size === 0) throw new InputError('Sketch the front, top and side views first.');
  const sheetOf = (lines: SheetLine[]): Sheet => ({ lines, hatches: [], freehand: true });
  if (planes.size === 1) return { sheet: sheetOf([...planes.values()].flat()) };

  const boxAround = (lines: readonly SheetLine[]) => boxOf(lines.map(({ curve }) => curve));
  const [width, height] = sizeOf(boxAround(planes.get(1) ?? planes.get(2)!));
  const space = SPACING * Math.max(width, height);
  const corners: readonly Vec2[] = [
    [width + space, 0],
    [0, 0],
    [0, height + space],
  ];
  const views = [...planes].map(([axis, lines]) => {
    const move = translation(v2.sub(corners[axis]!, boxAround(lines)[0]));
    return [
      NAMES[axis],
      lines.map(({ curve, style }) => ({ curve: transformed(curve, move), style })),
    ] as const;
  });
  return {
    sheet: sheetOf(views.flatMap(([, lines]) => lines)),
    layout: Object.fromEntries(views.map(([name, lines]) => [name, boxAround(lines)])),
  };
}
