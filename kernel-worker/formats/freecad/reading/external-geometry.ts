/** Reads the edges and vertices that are projected into a sketch, as curves that follow their sources. */
import { closestPoint } from '../../../../shared/geometry/closest.ts';
import { middleOf } from '../../../../shared/geometry/curve-points.ts';
import { toLocal, type Frame } from '../../../../shared/geometry/frame.ts';
import { LENGTH_TOLERANCE } from '../../../../shared/geometry/tolerances.ts';
import * as v2 from '../../../../shared/geometry/vec2.ts';
import type { SketchCurve } from '../../../../shared/history/features/sketch.ts';
import type { StoredElement } from '../../../occt/exchange/stored-shape.ts';
import { isParallel } from './attachment.ts';
import type { DocumentObject, Link } from './document.ts';
import { elementsOf, pickOf } from './picks.ts';
import type { Reading } from './reading.ts';
import { curveId, extensionsOf, shapeOf } from './sketch-curves.ts';
import { childrenOf, numberAt } from './xml.ts';

/** The Sketcher's number for the first external curve. Its two axes come before it. */
const FIRST_EXTERNAL = -3;

interface Source {
  readonly link: Link;
  readonly element: StoredElement;
}

interface External {
  readonly curve?: SketchCurve;
  readonly source?: Source;
  /** True if it bounds regions, like a drawn curve. */
  readonly isDefining?: boolean;
}

/** Returns the projection of a point, a line, or a circle that is parallel to the frame. Otherwise returns undefined. */
export function projection(
  { kind, point, curve, samples }: StoredElement,
  frame: Frame,
): SketchCurve | undefined {
  if (kind === 'vertex') return { kind: 'point', at: toLocal(frame, point) };
  if (!curve) return undefined;
  const [start, end] = [toLocal(frame, samples[0]!), toLocal(frame, samples.at(-1)!)];
  const isLoop = v2.distance(start, end) < LENGTH_TOLERANCE.file;
  if (curve.kind === 'line') return isLoop ? { kind: 'point', at: start } : { kind: 'line', start, end };
  if (curve.kind !== 'circle' || !isParallel(curve.normal, frame.normal)) return undefined;
  const center = toLocal(frame, curve.center);
  if (isLoop) return { kind: 'circle', center, radius: curve.radius };
  const arc = { kind: 'arc', center, start, end } as const;
  return v2.distance(middleOf(arc), toLocal(frame, point)) < LENGTH_TOLERANCE.file
    ? arc
    : { ...arc, start: end, end: start };
}

const sourcesOf = (sketch: DocumentObject): (Source | undefined)[] =>
  sketch.links('ExternalGeometry').flatMap(({ object, elements }) =>
    elements.map((name) => {
      const link = { object, elements: [name] };
      const [element] = elementsOf(link);
      return element && { link, element };
    }),
  );

function isProjectionOf(curve: SketchCurve, element: StoredElement, frame: Frame): boolean {
  const at = toLocal(frame, element.point);
  const gap = curve.kind === 'point' ? v2.distance(curve.at, at) : closestPoint(curve, at).distance;
  return gap < LENGTH_TOLERANCE.file && projection(element, frame)?.kind === curve.kind;
}

/** From FreeCAD 1.0, a sketch stores its projected curves after its two axes. A face gives one curve for each edge. */
function storedIn(sketch: DocumentObject, frame: Frame): External[] {
  const edges = sourcesOf(sketch).flatMap((source) =>
    source ? (source.element.boundary ?? [source.element]).map((element) => ({ ...source, element })) : [],
  );
  return childrenOf(sketch.element('ExternalGeo'), 'Geometry')
    .slice(2)
    .map((geometry) => {
      const [curve] = shapeOf(geometry).curves;
      return {
        curve,
        source: curve && edges.find(({ element }) => isProjectionOf(curve, element, frame)),
        isDefining: extensionsOf(geometry).some((extension) => numberAt(extension, 'Flags') % 2 === 1),
      };
    });
}

/** Returns the external curves with their ids. A curve that cannot follow its source in Inksolid has no `source`. */
export function externalCurves(reading: Reading, frame: Frame): [string, SketchCurve][] {
  const { object, builder } = reading;
  const externals: External[] = object.has('ExternalGeo')
    ? storedIn(object, frame)
    : sourcesOf(object).map((source) => ({ source, curve: source && projection(source.element, frame) }));
  return externals.flatMap(({ curve, source, isDefining }, index): [string, SketchCurve][] => {
    if (!curve) return [];
    const pick = source && pickOf(reading, source.link, source.element);
    if (!pick) builder.remark('approximated', 'External geometry no longer follows its source.');
    const followed = {
      ...curve,
      ...(!isDefining && { role: 'construction' as const }),
      ...(pick && { source: pick }),
    };
    return [[curveId(FIRST_EXTERNAL - index), followed]];
  });
}
