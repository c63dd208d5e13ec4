/** What the detectors of gestures have in common. */
import { toDegrees } from '../../../geometry/angles.ts';
import * as v2 from '../../../geometry/vec2.ts';
import { mean, ramp } from '../numeric.ts';
import type { Sample } from '../trace.ts';

export interface Gesture<Reading> {
  readonly reading: Reading;
  /** A value from 0 to 1. Above 0.5, the gesture is more likely than any shape. */
  readonly belief: number;
}

export function likeliest<Reading>(
  gestures: readonly (Gesture<Reading> | undefined)[],
): Gesture<Reading> | undefined {
  return gestures.reduce(
    (best, gesture) => ((gesture?.belief ?? 0) > (best?.belief ?? 0) ? gesture : best),
    undefined,
  );
}

const CHORD = 3;

/** Returns how certain it is that the samples are straight or evenly curved, without a corner or a wave. */
export function smoothnessOf(samples: readonly Sample[]): number {
  // Chords are used because a shaky pen affects them less than single directions.
  const chords = samples.slice(CHORD).map(({ at }, index) => v2.sub(at, samples[index]!.at));
  const turns = chords.slice(CHORD).map((chord, index) => v2.angleBetween(chords[index]!, chord));
  const evenTurn = mean(turns);
  return ramp(toDegrees(Math.max(0, ...turns.map((turn) => Math.abs(turn - evenTurn)))), 42, 24);
}
