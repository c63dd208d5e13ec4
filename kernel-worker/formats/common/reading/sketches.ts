/** Adds a sketch that a file places by coordinates as well as by a support. */
import { filterValues } from '../../../../shared/collections.ts';
import { originFrames, uprightFrame, type Frame } from '../../../../shared/geometry/frame.ts';
import type { Sketch } from '../../../../shared/history/feature.ts';
import type { Constraint, SketchCurve } from '../../../../shared/history/features/sketch.ts';
import type { PlaneRef } from '../../../../shared/history/references.ts';
import { asMeasured } from '../../../../shared/sketching/dimensions.ts';
import type { Curves } from '../../../../shared/history/sketch-operands.ts';
import { independentOf } from '../../../../shared/sketching/system/system.ts';
import { joinedEnds, numbered } from '../commands/figures.ts';
import { liesOn, type HistoryBuilder } from './history-builder.ts';

export interface SketchContent {
  /** Undefined if the file's reference to the support is not understood. */
  readonly support: PlaneRef | undefined;
  readonly frame: Frame;
  readonly curves: Record<string, SketchCurve>;
  readonly constraints: readonly Constraint[];
}

/** A geometric constraint, which has no value. */
export type Relation = Exclude<Constraint, { value: unknown }>;

export const APPROXIMATE_SPLINE = 'A spline passes through the given points, but may differ between them.';

/** The curves that bound a profile or make a path. */
export const outlineOf = (curves: Curves): Curves =>
  filterValues(curves, ({ kind, role }) => kind !== 'point' && !role);

/** Returns the only planar face that lies in the frame, or else a fixed plane there. */
function supportInPlace(builder: HistoryBuilder, name: string, frame: Frame): PlaneRef {
  const [face, another] = builder.stage
    .elements('face')
    .filter(({ surface }) => surface?.kind === 'plane' && liesOn(frame, uprightFrame(surface)));
  const isOnFace = face && !another;
  const standIn = isOnFace ? 'the face' : 'a fixed plane';
  builder.remark(
    'approximated',
    `Its plane could not be identified, so it is placed on ${standIn} at the same position.`,
  );
  return isOnFace ? { kind: 'face', name: face.name } : builder.planeAt(frame, `${name} plane`);
}

function supportOf(builder: HistoryBuilder, name: string, { support, frame }: SketchContent): PlaneRef {
  if (!support) return supportInPlace(builder, name, frame);
  const isOffPlane = support.kind === 'origin' && !liesOn(frame, originFrames[support.plane]);
  return isOffPlane ? builder.planeAt(frame, `${name} plane`) : support;
}

/** Returns the constraints, with those relations that are not redundant. The curves must already satisfy them. */
export function withRelations(
  curves: Curves,
  constraints: readonly Constraint[],
  relations: readonly Relation[],
): Constraint[] {
  if (relations.length === 0) return [...constraints];
  const known = asMeasured({ curves, constraints: numbered('k', constraints) });
  return [...constraints, ...independentOf(curves, known, relations)];
}

/** Adds the sketch. If the file has no constraints, the curve ends are joined so that profiles stay closed. */
export function addSketch(builder: HistoryBuilder, name: string, content: SketchContent): Sketch {
  const { frame, curves } = content;
  const support = supportOf(builder, name, content);
  const constraints = content.constraints.length > 0 ? content.constraints : joinedEnds(curves);
  return builder.add('sketch', name, { support, frame, curves, constraints: numbered('k', constraints) });
}
