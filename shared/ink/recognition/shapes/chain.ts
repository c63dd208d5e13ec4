/** A chain of lines and arcs. The fits of lines, arcs, polylines, polygons and mixed profiles are all chains. */
import { signedAngle } from '../../../geometry/angles.ts';
import { clamp } from '../../../numbers.ts';
import { indexOfLargest } from '../numeric.ts';
import type { Sample } from '../trace.ts';
import { doubtsAbout } from './doubts.ts';
import type { Corner, Family, Fit } from './fit.ts';
import { endOf, missesOf, pieceOf, type Link } from './link.ts';

/** The turn of a corner is measured within this fraction of its shorter side. */
const CORNER_REACH = 0.2;

/** The measurement stops at the middle of a short side, because the next corner begins there. */
const reachInto = ({ first, last }: Link, reach: number): number => Math.min(reach, (last - first + 1) >> 1);

function cornerBetween(before: Link, after: Link, samples: readonly Sample[]): Corner {
  const turn = signedAngle(after.heading - before.heading - before.turn);
  const shorter = Math.min(before.last - before.first, after.last - after.first);
  const reach = Math.max(2, Math.round(shorter * CORNER_REACH));
  const inkTurn =
    samples[after.first + reachInto(after, reach)]!.heading -
    samples[before.last - reachInto(before, reach)]!.heading;
  const sharpness = clamp(1 - Math.abs(signedAngle(turn - inkTurn) / turn) || 0, 0, 1);
  return { sample: after.first, turn, sharpness };
}

/** Returns the piece of a closed stroke that the pen drew first. */
function firstDrawn(links: readonly Link[], samples: readonly Sample[], penDown: Sample): number {
  const seam = samples.findIndex(({ at }) => at === penDown.at);
  const middles = links.map(
    ({ first, last }) => ((first + last) / 2 - seam + samples.length) % samples.length,
  );
  return indexOfLargest(middles.map((middle) => -middle));
}

export interface Course {
  readonly samples: readonly Sample[];
  readonly closed: boolean;
  readonly gap: number;
  readonly penDown: Sample;
}

export function chainFit(family: Family, links: readonly Link[], course: Course): Fit {
  const { samples, closed, gap } = course;
  const finish = closed ? links[0]!.start : endOf(links.at(-1)!);
  const pieces = links.map((link, index) => pieceOf(link, links[index + 1]?.start ?? finish));
  const first = closed ? firstDrawn(links, samples, course.penDown) : 0;
  const corners: Corner[] = [];
  links.forEach((link, index) => {
    if (!link.smooth && (index > 0 || closed))
      corners.push(cornerBetween(links.at(index - 1)!, link, samples));
  });
  const { offsets, skews } = missesOf(links, samples);
  return {
    family,
    label: family === 'polyline' || family === 'polygon' ? `${family}:${links.length}` : family,
    pieces: [...pieces.slice(first), ...pieces.slice(0, first)],
    closed,
    samples,
    offsets,
    skews,
    corners,
    parts: links.length - 1,
    doubts: doubtsAbout(links, corners, { offsets, skews }, closed),
    gap,
  };
}
