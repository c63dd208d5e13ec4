/** Ranks the fits of a stroke, and transforms them back to the coordinates of the ink. */
import { transformed, type Similarity } from '../../../geometry/similarity.ts';
import type { ShapeReading } from '../reading.ts';
import { toInk, type Placement, type Trace } from '../trace.ts';
import { candidateFits } from './candidates.ts';
import { costOf } from './cost.ts';
import { deliberateFit, piecesEndingOnInk } from './deliberate.ts';
import type { Fit } from './fit.ts';

export interface RankedFit extends Fit {
  /** Its odds against the best fit, so at most 1. */
  readonly odds: number;
}

/** A deliberate shape comes first by this much cost, so the simple shape stays a close second. */
const DELIBERATE_LEAD = 0.5;

/** Returns the fits, best first, with one for each label. */
export function rankedFits({ samples, size }: Trace): RankedFit[] {
  if (samples.length === 0) return [];
  const costed = candidateFits(samples)
    .map((candidate) => ({ fit: candidate.fit, cost: costOf(candidate) }))
    .filter(({ cost }) => Number.isFinite(cost))
    .sort((a, b) => a.cost - b.cost);
  const deliberate = deliberateFit(
    costed.map(({ fit }) => fit),
    size,
  );
  if (deliberate) costed.unshift({ fit: deliberate, cost: costed[0]!.cost - DELIBERATE_LEAD });
  return costed
    .filter(({ fit }, index) => costed.findIndex((other) => other.fit.label === fit.label) === index)
    .map(({ fit, cost }) => ({ ...fit, odds: Math.exp(costed[0]!.cost - cost) }));
}

export function shapeReading(fit: Fit, placement: Placement): ShapeReading {
  const { label, closed } = fit;
  const ontoInk: Similarity = { map: (at) => toInk(placement, at), factor: placement.size, mirrors: false };
  const placed = piecesEndingOnInk(fit).map((piece) => ({
    ...piece,
    curve: transformed(piece.curve, ontoInk),
  }));
  return { kind: 'shape', label, pieces: placed, closed };
}
