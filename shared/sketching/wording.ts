/** Constraints and their troubles, in words for the user. */
import { unique } from '../collections.ts';
import { formatNumber } from '../geometry/units.ts';
import type { Constraint } from '../history/features/sketch.ts';
import type { Solution } from '../protocol/jobs/sketch-jobs.ts';
import type { Figure } from '../history/sketch-operands.ts';

export const constraintLabels: Readonly<Record<Constraint['kind'], string>> = {
  coincident: 'Coincident',
  onCurve: 'On curve',
  midpoint: 'Midpoint',
  horizontal: 'Horizontal',
  vertical: 'Vertical',
  parallel: 'Parallel',
  perpendicular: 'Perpendicular',
  tangent: 'Tangent',
  concentric: 'Concentric',
  equal: 'Equal',
  symmetric: 'Symmetric',
  fixed: 'Fixed',
  length: 'Length',
  radius: 'Radius',
  diameter: 'Diameter',
  distance: 'Distance',
  distanceX: 'Horizontal distance',
  distanceY: 'Vertical distance',
  angle: 'Angle',
};

function wordConstraint(constraint: Constraint): string {
  const label = constraintLabels[constraint.kind];
  if (!('value' in constraint)) return label;
  const { kind, value } = constraint;
  if (typeof value === 'string') return `${label} "${value}"`;
  return `${label} ${formatNumber(value)}${kind === 'angle' ? '°' : ' mm'}`;
}

const MOST_NAMED = 5;
const list = new Intl.ListFormat('en-GB');

/** Sizes come first, and joints are left out if anything else conflicts: they are seldom what should be removed. */
export function wordConflict(
  { constraints }: Figure,
  ids: readonly string[],
  collapsing: readonly string[] = [],
): string {
  const involved = ids.flatMap((id) => constraints[id] ?? []);
  const telling = involved.filter(({ kind }) => kind !== 'coincident');
  const ordered = (telling.length > 0 ? telling : involved).toSorted(
    (a, b) => Number('value' in b) - Number('value' in a),
  );
  const names = unique(ordered.map(wordConstraint));
  const shown = names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), 'others'] : names;
  const reason = collapsing.length > 0 ? ': a curve would flip or shrink to nothing' : '';
  return `${list.format(shown)} cannot ${ordered.length > 1 ? 'hold together' : 'hold here'}${reason}.`;
}

/** What is wrong with a solved sketch, if anything. No such trouble stops it from being built. */
export function sketchWarning(
  figure: Figure,
  { conflicting, collapsing, ignored, unsolved }: Solution,
): string | undefined {
  if (unsolved) return `${unsolved} It keeps its stored shape until then.`;
  if (conflicting.length > 0) {
    return `${wordConflict(figure, conflicting, collapsing)} The sketch keeps its last valid shape until one is changed or removed.`;
  }
  if (ignored.length === 0) return undefined;
  const names = unique(ignored.flatMap((id) => figure.constraints[id] ?? []).map(wordConstraint));
  return `Ignored, because a curve was erased or changed: ${list.format(names.slice(0, MOST_NAMED))}.`;
}
