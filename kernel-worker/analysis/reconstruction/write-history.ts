/** Writes steps as sketches, extrudes, revolves and cuts. */
import type { Frame } from '../../../shared/geometry/frame.ts';
import { transformed, translation } from '../../../shared/geometry/similarity.ts';
import { LENGTH_TOLERANCE, RELATIVE_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import {
  createFeature,
  type Feature,
  type FeatureInput,
  type FeatureType,
} from '../../../shared/history/feature.ts';
import { X_AXIS, Y_AXIS, type SketchCurve } from '../../../shared/history/features/sketch.ts';
import { emptyHistory, nextName, type History } from '../../../shared/history/history.ts';
import type { FeatureId } from '../../../shared/history/ids.ts';
import type { PlaneRef } from '../../../shared/history/references.ts';
import { InputError } from '../../../shared/result.ts';
import { boxOf, lineBetween, numbered } from '../drawing/traces.ts';
import type { Regeneration } from '../../modelling/regeneration/regeneration.ts';
import type { Regenerator } from '../../modelling/regeneration/regenerator.ts';
import { constraintsFor } from './constraints.ts';
import { rounded } from './levels.ts';
import type { Prism, SolidStep, Revolution } from './solids.ts';
import {
  flatten,
  pointAtHeight,
  otherSide,
  PLANE_FRAMES,
  pointWith,
  sideOf,
  thirdAxis,
  turnedTo,
  type AxisIndex,
} from './space.ts';

const ORIGIN_PLANES = ['YZ', 'ZX', 'XY'] as const;
const CENTRE_LINE = 'axis';

const STEMS = {
  prism: { add: 'Extrude', cut: 'Cut', intersect: 'Trim' },
  turn: { add: 'Revolve', cut: 'Bore', intersect: 'Trim' },
} as const;

export class HistoryWriter {
  readonly features: Feature[] = [];

  /** `origin` is the point in the drawing's space that becomes the model's origin. */
  constructor(
    private readonly regenerator: Regenerator,
    readonly origin: Vec3 = v3.ZERO,
  ) {}

  build(): Regeneration {
    return this.regenerator.build({ history: this.history, files: {} });
  }

  write({ operation, solid }: SolidStep, size: Vec3): void {
    // Each feature names its body, so that the features can be added to a room that already has solids.
    const body = this.features.find(({ type }) => type === 'extrude' || type === 'revolve')?.id;
    const stem = STEMS[solid.kind][operation];
    const combination = body ? { operation, body } : ({ operation: 'new' } as const);
    if (solid.kind === 'turn') this.add('revolve', stem, { ...this.revolution(solid), ...combination });
    else this.add('extrude', stem, { ...this.extrusion(solid, operation, size), ...combination });
  }

  /** Extrudes the first outline well past the part, and trims the result with each later outline. */
  writeOutline(axis: AxisIndex, curves: Record<string, SketchCurve>, size: Vec3): void {
    const body = this.features.find(({ type }) => type === 'extrude')?.id;
    const sketch = this.sketch(axis, this.planeAt(axis, 0), 0, curves);
    const depth = Math.ceil(3 * size[axis]);
    if (body)
      this.add('extrude', STEMS.prism.intersect, {
        sketch,
        depth,
        extent: 'throughAllBoth',
        operation: 'intersect',
        body,
      });
    else this.add('extrude', STEMS.prism.add, { sketch, depth, extent: 'symmetric', operation: 'new' });
  }

  sketch(axis: AxisIndex, support: PlaneRef, height: number, curves: Record<string, SketchCurve>): FeatureId {
    const frame: Frame = { ...PLANE_FRAMES[axis], origin: pointAtHeight(axis, [0, 0], height) };
    return this.add('sketch', 'Sketch', { support, frame, curves, constraints: constraintsFor(curves) });
  }

  private get history(): History {
    return { ...emptyHistory, features: [...this.features] };
  }

  private add<T extends FeatureType>(type: T, stem: string, fields: FeatureInput<T>): FeatureId {
    const made = createFeature(type, { ...fields, name: nextName(this.history, stem) });
    if (!made.ok) throw new InputError(`The drawing cannot be made into features. ${made.message}`);
    const feature = made.value as Feature;
    this.features.push(feature);
    return feature.id;
  }

  private planeAt(axis: AxisIndex, distance: number): PlaneRef {
    const base = { kind: 'origin', plane: ORIGIN_PLANES[axis] } as const;
    if (Math.abs(distance) < LENGTH_TOLERANCE.computed) return base;
    return { kind: 'datum', feature: this.add('datumPlane', 'Plane', { base, distance }) };
  }

  /** Returns the nearest flat face that is at the height and whose normal has the given sense along the axis. */
  private faceAt(axis: AxisIndex, height: number, sense: number, near: Vec3): PlaneRef | undefined {
    const faces = this.features.length > 0 ? this.build().final.elements('face') : [];
    const [face] = faces
      .filter(
        ({ surface }) =>
          surface?.kind === 'plane' && surface.normal[axis] * sense > 1 - RELATIVE_TOLERANCE.computed,
      )
      .filter(({ center }) => Math.abs(center[axis] - height) < LENGTH_TOLERANCE.computed)
      .sort((a, b) => v3.distance(a.center, near) - v3.distance(b.center, near));
    return face && { kind: 'face', name: face.name };
  }

  private extrusion(prism: Prism, operation: SolidStep['operation'], size: Vec3): FeatureInput<'extrude'> {
    const { axis } = prism;
    const move = translation(v2.scale(flatten(axis, this.origin), -1));
    const profile = prism.profile.map((trace) => transformed(trace, move));
    const curves = numbered(profile);
    const depth = rounded(prism.to - prism.from);
    if (operation !== 'add' && depth >= size[axis])
      return { sketch: this.sketch(axis, this.planeAt(axis, 0), 0, curves), depth, extent: 'throughAllBoth' };

    // A boss or a pocket is sketched on a face, so that it follows that face when the part is edited.
    const middle = v2.midpoint(...boxOf(profile));
    const ends = [prism.from, prism.to].map((end, index) => {
      const [height, heading] = [rounded(end - this.origin[axis]), index === 0 ? 1 : -1];
      const face = this.faceAt(
        axis,
        height,
        operation === 'add' ? heading : -heading,
        pointAtHeight(axis, middle, height),
      );
      return { height, heading, face };
    });
    const { height, heading, face } = ends.findLast((end) => end.face) ?? ends[0]!;
    return {
      sketch: this.sketch(axis, face ?? this.planeAt(axis, height), height, curves),
      depth,
      reversed: heading * PLANE_FRAMES[axis].normal[axis] < 0,
    };
  }

  private revolution({ axis, center, profile }: Revolution): FeatureInput<'revolve'> {
    const normal = axis === 1 ? 2 : 1;
    const foot = v3.sub(pointAtHeight(axis, center, 0), this.origin);
    const side = sideOf(normal, thirdAxis(axis, normal));
    const move = translation(flatten(normal, foot));
    const traces = profile.map((trace) => transformed(transformed(trace, turnedTo(side)), move));
    const curves: Record<string, SketchCurve> = numbered(traces);
    const offset = rounded(flatten(normal, foot)[side]);
    if (offset !== 0) {
      const [start, end] = boxOf(traces).map((corner) => pointWith(side, offset, corner[otherSide(side)]));
      curves[CENTRE_LINE] = { ...lineBetween(start!, end!), role: 'centerline' };
    }
    const height = rounded(foot[normal]);
    const sketch = this.sketch(normal, this.planeAt(normal, height), height, curves);
    const ownAxis = side === 0 ? Y_AXIS : X_AXIS;
    return { sketch, axis: { kind: 'curve', sketch, curve: offset === 0 ? ownAxis : CENTRE_LINE } };
  }
}

/** The axis of a turned part goes through the origin, so that the dimensions of its profile are radii. */
export function writeHistory(
  steps: readonly SolidStep[],
  size: Vec3,
  regenerator: Regenerator,
): HistoryWriter {
  const base = steps[0]?.solid;
  const writer = new HistoryWriter(
    regenerator,
    base?.kind === 'turn' ? pointAtHeight(base.axis, base.center, 0) : v3.ZERO,
  );
  for (const step of steps) writer.write(step, size);
  return writer;
}
