/** One line or arc of a chain, and the errors of the ink against it. */
import { signedAngle } from '../../../geometry/angles.ts';
import * as v2 from '../../../geometry/vec2.ts';
import type { Vec2 } from '../../../geometry/vec2.ts';
import type { Piece } from '../reading.ts';
import type { Sample } from '../trace.ts';

/** The samples from `first` to `last`, which is also the first of the next run. */
export interface Run {
  readonly first: number;
  readonly last: number;
}

/** A line, or an arc if it turns, with the samples that it explains. */
export interface Link extends Run {
  readonly start: Vec2;
  readonly heading: number;
  readonly length: number;
  readonly turn: number;
  readonly smooth: boolean;
}

export function endOf({ start, heading, length, turn }: Link): Vec2 {
  const chord = turn === 0 ? length : (2 * length * Math.sin(turn / 2)) / turn;
  return v2.add(start, v2.polar(heading + turn / 2, chord));
}

export function pieceOf(link: Link, end: Vec2): Piece {
  const { start, heading, length, turn, smooth } = link;
  if (turn === 0) return { curve: { kind: 'line', start, end }, reversed: false, smooth };
  const center = v2.addScaled(start, v2.perpendicular(v2.polar(heading)), length / turn);
  const ends = turn < 0 ? { start: end, end: start } : { start, end };
  return { curve: { kind: 'arc', center, ...ends }, reversed: turn < 0, smooth };
}

/**
 * Returns a point's signed distance from a circle, from its power times the curvature. This form stays exact for flat
 * arcs.
 */
export const offsetOfPower = (power: number, curvature: number): number =>
  power / (1 + Math.sqrt(Math.max(0, 1 + curvature * power)));

export interface Misses {
  /** For each sample, its distance from the curve, and the angle between the ink and the curve there. */
  readonly offsets: readonly number[];
  readonly skews: readonly number[];
}

/** Each sample is measured against the whole line or circle of its link. */
export function missesOf(links: readonly Link[], samples: readonly Sample[]): Misses {
  const offsets: number[] = [];
  const skews: number[] = [];
  for (const { first, last, start, heading, length, turn } of links) {
    const curvature = turn / length;
    const cos = Math.cos(heading);
    const sin = Math.sin(heading);
    for (let index = first; index < last; index++) {
      const sample = samples[index]!;
      const x = sample.at[0] - start[0];
      const y = sample.at[1] - start[1];
      const ahead = x * cos + y * sin;
      const aside = y * cos - x * sin;
      const turned = turn === 0 ? 0 : Math.atan2(curvature * ahead, 1 - curvature * aside);
      offsets.push(offsetOfPower(curvature * (x * x + y * y) - 2 * aside, curvature));
      skews.push(signedAngle(sample.heading - heading - turned));
    }
  }
  return { offsets, skews };
}
