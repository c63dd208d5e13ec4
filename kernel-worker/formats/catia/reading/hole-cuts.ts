/** Builds a hole from sketches and cuts, when Inksolid's hole feature cannot represent it. */
import { touch } from '../../../../shared/geometry/curve-points.ts';
import { projectOnto, toLocal, type Frame } from '../../../../shared/geometry/frame.ts';
import type { Vec2 } from '../../../../shared/geometry/vec2.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import { Y_AXIS } from '../../../../shared/history/features/sketch.ts';
import type { Made } from '../../common/reading/made.ts';
import { addSketch } from '../../common/reading/sketches.ts';
import { addExtrusion, type Limit } from '../../common/reading/sweeps.ts';
import type { CatiaObject } from './catia-object.ts';
import type { HolePlace } from './hole-places.ts';
import { FLAT, slopeOf, type HoleSizes } from './hole-sizes.ts';
import type { Reading } from './reading.ts';

export interface Hole extends HoleSizes {
  readonly call: CatiaObject;
  readonly name: string;
  readonly place: HolePlace;
  readonly limit: Limit;
  readonly isReversed: boolean;
}

/**
 * Returns the half section of the head as radius and depth, from the opening down. Each corner has the role of the face
 * that starts there.
 */
function headOf({ type, radius, headRadius, headDepth, headAngle }: Hole): [role: string, corner: Vec2][] {
  const cone = type === 'counterdrilled' ? (headRadius - radius) / slopeOf(headAngle) : 0;
  if (type === 'simple' || type === 'tapered') return [['wall', [radius, 0]]];
  if (type === 'countersunk')
    return [
      ['head', [headRadius, 0]],
      ['wall', [radius, headDepth]],
    ];
  return [
    ['head', [headRadius, 0]],
    ['seat', [headRadius, headDepth]],
    ['wall', [radius, headDepth + cone]],
  ];
}

/** Adds a revolved cut down to `depth`, or to the end of the head if `depth` is undefined. */
function addRevolved(hole: Hole, mouth: Frame, depth: number | undefined, reading: Reading): Made {
  const { call, name, type, radius, headAngle, tipAngle } = hole;
  const head = headOf(hole);
  const end = depth ?? head.at(-1)![1][1];
  const endRadius = type === 'tapered' ? Math.max(0, radius - end * slopeOf(headAngle)) : radius;
  const tip = depth === undefined || tipAngle >= FLAT ? 0 : endRadius / slopeOf(tipAngle);
  const corners = [
    ...head,
    ['bottom', [endRadius, end]],
    ['axis', [0, end + tip]],
    ['mouth', [0, 0]],
  ] as const;
  const lines = corners.flatMap(([role, start], index) => {
    const [, next] = corners[(index + 1) % corners.length]!;
    return touch(start, next) ? [] : [[role, { kind: 'line', start, end: next }] as const];
  });
  // The sketch's y axis runs into the material.
  const frame = { origin: mouth.origin, x: mouth.x, normal: v3.cross(mouth.normal, mouth.x) };
  const support = reading.builder.planeAt(frame, `${name} plane`);
  const sketch = addSketch(reading.builder, `${name} profile`, {
    support,
    frame,
    curves: Object.fromEntries(lines),
    constraints: [],
  }).id;
  reading.builder.remark('approximated', 'It becomes a revolved cut at a fixed position.');
  const axis = { kind: 'curve', sketch, curve: Y_AXIS } as const;
  const title = depth === undefined ? `${name} head` : name;
  return {
    feature: reading.builder.add('revolve', title, {
      sketch,
      axis,
      ...reading.bodies.combination(call, 'cut'),
    }),
    isResized: true,
  };
}

function addBore({ call, name, place, radius, limit, isReversed }: Hole, reading: Reading): Made[] {
  const { builder, bodies } = reading;
  const frame = builder.frameOf(place.support);
  const curves = { wall: { kind: 'circle', center: toLocal(frame, place.at), radius } } as const;
  const sketch = addSketch(builder, `${name} profile`, {
    support: place.support,
    frame,
    curves,
    constraints: [],
  }).id;
  builder.remark('editable', 'It becomes a circle and a cut with the same end condition.');
  const made = addExtrusion(
    builder,
    name,
    { sketch, reversed: !isReversed, ...bodies.combination(call, 'cut') },
    [limit, 0],
  );
  return made.map((each) => ({ ...each, isResized: true }));
}

export function addFromSketches(hole: Hole, reading: Reading): Made[] {
  const { call, type, place, limit, isReversed } = hole;
  const plane = reading.builder.frameOf(place.support);
  const mouth = {
    ...plane,
    origin: projectOnto(plane, place.at),
    normal: isReversed ? v3.negate(plane.normal) : plane.normal,
  };
  if (typeof limit === 'number') return [addRevolved(hole, mouth, limit, reading)];
  if (type === 'tapered')
    reading.builder.remark('unsupported', 'Its taper is not read, because it has no depth.');
  const bore = addBore(hole, reading);
  reading.bodies.fill(call, { id: bore[0]!.feature.id, isNegative: true });
  return type === 'simple' || type === 'tapered'
    ? bore
    : [...bore, addRevolved(hole, mouth, undefined, reading)];
}
