/** What to advise when an addition or a cut changes nothing. The advice names only controls that the feature has. */
import type { Evaluated } from '../../../shared/history/evaluate.ts';
import type { Feature } from '../../../shared/history/feature.ts';
import { ok } from '../../../shared/result.ts';
import type { Body, Built } from './builder.ts';

const FULL_TURN = 360;

/** Reverse changes nothing in a feature that already goes equally far both ways. */
function canReverse(feature: Evaluated<Feature>): boolean {
  if (feature.type === 'extrude')
    return feature.extent !== 'symmetric' && feature.extent !== 'throughAllBoth';
  if (feature.type === 'revolve') return feature.angle + feature.backAngle < FULL_TURN;
  return feature.type === 'helix';
}

export function adviceOnNoChange(feature: Evaluated<Feature>): string {
  if (canReverse(feature)) return 'Try reversing it.';
  if (feature.type === 'hole') return 'Change its position.';
  if (feature.type === 'combine') return 'Move one of the bodies first, or pick another.';
  if (!('z' in feature)) return 'Move or resize its profile.';
  // A primitive rises from its plane, so one that stands on a face is wholly outside the body.
  return 'operation' in feature && feature.operation === 'cut'
    ? 'Lower its Z to sink it into the body, or change its position.'
    : 'Make it larger, or change its position.';
}

/** `applyTo` hands back the very same body when the operation has changed nothing. */
export const changesNothing = (applied: Built, body: Body): boolean =>
  applied.ok && applied.value.bodies?.[0] === body && applied.value.warning !== undefined;

export const withAdvice = (applied: Built, body: Body, advice: string | undefined): Built =>
  applied.ok && advice && changesNothing(applied, body)
    ? ok({ ...applied.value, warning: `${applied.value.warning} ${advice}` })
    : applied;
