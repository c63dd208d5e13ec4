/**
 * Finds the directions of a rectangular pattern. The macro does not record which way CATIA runs along a face or an
 * edge.
 */
import { sortedBy } from '../../../../shared/collections.ts';
import { yAxisOf } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { FeatureInput } from '../../../../shared/history/feature.ts';
import { X_AXIS, Y_AXIS } from '../../../../shared/history/features/sketch.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import type { AxisRef, FaceRef } from '../../../../shared/history/references.ts';
import type { HistoryBuilder } from '../../common/reading/history-builder.ts';
import type { Value } from './catia-object.ts';
import type { Reading } from './reading.ts';
import { axisOf, knownPlaneOf } from './wireframe.ts';

export interface Direction {
  readonly axis: AxisRef;
  readonly isSenseKnown: boolean;
}

/**
 * Matches the name of a face of an extrusion or its copy. It captures the feature and, for a side face, the sketch
 * curve.
 */
const EXTRUDED_FACE = /([^.]+)\.(?:start|end|side\.([\w-]+))$/;
/** Volumes are compared after rounding to this step, in cubic millimetres. */
const VOLUME_STEP = 1e-3;

/**
 * Returns a direction of an extruded face. An end face uses its sketch's axes. A side face uses its line and then the
 * extrusion direction.
 */
function alongExtrudedFace(
  { name }: FaceRef,
  index: 0 | 1,
  title: string,
  builder: HistoryBuilder,
): AxisRef | undefined {
  const [, maker, line] = EXTRUDED_FACE.exec(name) ?? [];
  const extrusion = builder.feature(maker as FeatureId | undefined);
  if (extrusion?.type !== 'extrude') return undefined;
  const { sketch, reversed } = extrusion;
  if (!line || index === 0) return { kind: 'curve', sketch, curve: line ?? [X_AXIS, Y_AXIS][index]! };
  const normal = builder.traceOf(sketch)?.sketch?.frame.normal;
  return normal && builder.axisAt(v3.ZERO, reversed ? v3.negate(normal) : normal, title);
}

/** Returns one direction of a pattern. A plane gives both directions, and `index` chooses one. */
export function directionFor(value: Value, index: 0 | 1, name: string, reading: Reading): Direction {
  const { builder } = reading;
  const plane = knownPlaneOf(value, reading);
  if (!plane) {
    const axis = axisOf(value, name, reading);
    return { axis, isSenseKnown: axis.kind !== 'edge' };
  }
  const onFace = plane.kind === 'face' ? alongExtrudedFace(plane, index, name, builder) : undefined;
  const frame = builder.frameOf(plane);
  const axis = onFace ?? builder.axisAt(v3.ZERO, index === 0 ? frame.x : yAxisOf(frame), name);
  return { axis, isSenseKnown: plane.kind === 'origin' };
}

/**
 * Chooses among the possible directions of a pattern. It prefers the fewest separate solids, and then the copies that
 * lie most on the part.
 */
export function mostLikelyPattern<T extends FeatureInput<'linearPattern'>>(
  ways: readonly T[],
  builder: HistoryBuilder,
): T {
  if (ways.length === 1) return ways[0]!;
  builder.remark(
    'approximated',
    'The macro does not say which way its reference points; check its directions.',
  );
  const tried = ways.map((way) => {
    const trace = builder.tryOut('linearPattern', way);
    const isBuilt = trace && trace.status !== 'error';
    return {
      way,
      solids: isBuilt ? trace.solids : Infinity,
      volume: Math.round((trace?.volume ?? 0) / VOLUME_STEP),
    };
  });
  const repeatsBody = Object.keys(ways[0]!.features ?? {}).length === 0;
  const byVolume = repeatsBody ? tried : sortedBy(tried, ({ volume }) => volume);
  return sortedBy(byVolume, ({ solids }) => solids)[0]!.way;
}
