/** Writes a placed solid as features: one dimensioned sketch and one extrude or cut for each prism. */
import { originFrames, toLocal, uprightFrame, type Frame } from '../../geometry/frame.ts';
import { LENGTH_TOLERANCE } from '../../geometry/tolerances.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import * as v3 from '../../geometry/vec3.ts';
import type { Vec3 } from '../../geometry/vec3.ts';
import { createFeature, type Feature, type FeatureInput, type FeatureType } from '../../history/feature.ts';
import type { Constraint, Operand, SketchCurve } from '../../history/features/sketch.ts';
import { nextName } from '../../history/history.ts';
import { newFeatureId, newId, type FeatureId } from '../../history/ids.ts';
import { faceName } from '../../history/names.ts';
import type { PlaneRef } from '../../history/references.ts';
import { withoutNoise } from '../../numbers.ts';
import type { Placed, Surroundings } from './place.ts';
import { arcCenter, isMaterial, polygonOf, Volume, type Prism } from './solid.ts';
import { inPlane, inSpace, type AxisIndex } from './view.ts';

const ORIGIN_PLANES = ['YZ', 'ZX', 'XY'] as const;
const NEAR = LENGTH_TOLERANCE.coarse;

interface Made {
  readonly volume: Volume;
  readonly id: FeatureId;
  readonly curves: readonly string[];
  /** The level of the sketch. */
  readonly from: number;
}

function sketchOf(prism: Prism, frame: Frame, ids: readonly string[]) {
  const corners = prism.corners.map((corner) => toLocal(frame, inSpace(prism.axis, corner, 0)));
  const curves: Record<string, SketchCurve> = {};
  const constraints: Constraint[] = [];
  if (prism.radius) {
    curves[ids[0]!] = { kind: 'circle', center: corners[0]!, radius: prism.radius };
    constraints.push({ kind: 'diameter', a: { curve: ids[0]! }, value: 2 * prism.radius });
  }
  const sides = prism.sweeps.map((own, i) => {
    const [start, end, curve] = [corners[i]!, corners[(i + 1) % corners.length]!, ids[i]!];
    const sweep = own * frame.normal[prism.axis];
    const chord = v2.sub(end, start);
    // The arcs of a sketch run counter-clockwise.
    curves[curve] = !sweep
      ? { kind: 'line', start, end }
      : {
          kind: 'arc',
          center: arcCenter(start, end, sweep),
          ...(sweep > 0 ? { start, end } : { start: end, end: start }),
        };
    const ends = [
      { curve, point: 'start' },
      { curve, point: 'end' },
    ] satisfies Operand[];
    return { curve, sweep, chord, ends: sweep < 0 ? ends.toReversed() : ends };
  });
  sides.forEach(({ sweep, chord, ends }, i) => {
    const before = sides.at(i - 1)!;
    const turn = v2.angleBetween(v2.rotate(before.chord, before.sweep / 2), v2.rotate(chord, -sweep / 2));
    const isTangent = Math.abs(turn) < 1e-9 && !sweep !== !before.sweep;
    constraints.push({ kind: isTangent ? 'tangent' : 'coincident', a: before.ends[1]!, b: ends[0]! });
  });
  for (const [k, kind] of (['vertical', 'horizontal'] as const).entries()) {
    const lines = sides.filter(({ sweep, chord }) => !sweep && Math.abs(chord[k]!) < 1e-9);
    // The last length follows from the others, unless a sloping side takes up the difference.
    const hasSlope = sides.some(({ sweep, chord }) => !sweep && Math.abs(chord[0] * chord[1]) > 1e-9);
    const sized = hasSlope && !prism.sweeps.some(Boolean) ? lines : lines.slice(0, -1);
    for (const { curve } of lines) constraints.push({ kind, a: { curve } });
    for (const { curve, chord } of sized)
      constraints.push({ kind: 'length', a: { curve }, value: withoutNoise(v2.length(chord)) });
  }
  return { curves, constraints: Object.fromEntries(constraints.map((each) => [newId(), each])) };
}

/** Finds a face of the earlier prisms at one end of a prism, on the side that `sign` points to. */
function faceUnder(prism: Prism, level: number, sign: number, made: readonly Made[]): PlaneRef | undefined {
  const volumes = made.map(({ volume }) => volume);
  const outline = polygonOf(prism).map(({ at }) => at);
  const center = v2.centroid(outline);
  for (const at of [center, ...outline.map((point) => v2.lerp(point, center, 0.13))]) {
    const [inner, outer] = [-NEAR, NEAR].map((by) => inSpace(prism.axis, at, level + sign * by)) as [
      Vec3,
      Vec3,
    ];
    if (!isMaterial(volumes, inner) || isMaterial(volumes, outer)) continue;
    const { volume, id, curves, from } = made.findLast(
      ({ volume }) => volume.contains(...inner) !== volume.contains(...outer),
    )!;
    const { axis, corners, sweeps } = volume.prism;
    const point = inSpace(prism.axis, at, level);
    if (axis === prism.axis)
      return { kind: 'face', name: faceName(id, level === from ? 'start' : 'end'), at: point };
    const isAtLevel = (corner: Vec2) => inSpace(axis, corner, 0)[prism.axis] === level;
    const side = corners.findIndex((start, i) => {
      const end = corners[(i + 1) % corners.length]!;
      return (
        sweeps[i] === 0 &&
        isAtLevel(start) &&
        isAtLevel(end) &&
        v2.distanceToSegment(start, end, inPlane(axis, point)) < NEAR
      );
    });
    if (side >= 0) return { kind: 'face', name: faceName(id, 'side', curves[side]), at: point };
  }
  return undefined;
}

/** `signs` tells which side of each axis faces the viewer. The result is undefined if a size is out of range. */
export function featuresOf({ solid, base }: Placed, signs: Vec3, scene: Surroundings): Feature[] | undefined {
  const features: Feature[] = [];
  let isValid = true;
  const add = <T extends FeatureType>(type: T, stem: string, fields: FeatureInput<T>): FeatureId => {
    const name = nextName({ ...scene.history, features: [...scene.history.features, ...features] }, stem);
    const [id, feature] = [newFeatureId(), createFeature(type, { ...fields, name })];
    if (feature.ok) features.push({ ...feature.value, id });
    else isValid = false;
    return id;
  };
  const planeAt = (axis: AxisIndex, level: number): PlaneRef => {
    if (base?.axis === axis && Math.abs(base.point[axis] - level) < NEAR) return base.ref;
    const origin = { kind: 'origin', plane: ORIGIN_PLANES[axis] } as const;
    if (level === 0) return origin;
    return { kind: 'datum', feature: add('datumPlane', 'Plane', { base: origin, distance: level }) };
  };

  const made: Made[] = [];
  for (const prism of solid) {
    const { axis, low, high, cut } = prism;
    const sign = signs[axis];
    const [far, near] = sign > 0 ? [low, high] : [high, low];
    const [atFar, atNear] = [
      cut ? undefined : faceUnder(prism, far, sign, made),
      faceUnder(prism, near, sign, made),
    ];
    const from = cut || (atNear && !atFar) || (made.length === 0 && !base && near === 0) ? near : far;
    const support = atFar ?? atNear ?? planeAt(axis, from);
    const normal = v3.scale(originFrames[ORIGIN_PLANES[axis]].normal, sign);
    const frame = uprightFrame({ origin: inSpace(axis, [0, 0], from), normal });
    const curves = prism.corners.map(() => newId());
    const sketch = add('sketch', 'Sketch', { support, frame, ...sketchOf(prism, frame, curves) });

    const reach = made.flatMap(({ volume: { prism: other } }) =>
      polygonOf(other).flatMap(({ at }) =>
        [other.low, other.high].map((level) => inSpace(other.axis, at, level)[axis]),
      ),
    );
    const isThrough = cut && !base && reach.every((level) => sign * (level - far) >= 0);
    const isNew = made.length === 0 && !base && scene.bodies.length > 0;
    const id = add('extrude', cut ? 'Cut' : 'Extrude', {
      sketch,
      operation: cut ? 'cut' : isNew ? 'new' : 'add',
      body: base ? base.body.id : made[0]?.id,
      extent: isThrough ? 'throughAll' : 'blind',
      depth: withoutNoise(high - low),
      reversed: from === near,
    });
    made.push({ volume: new Volume(prism), id, curves, from });
  }
  return isValid ? features : undefined;
}
