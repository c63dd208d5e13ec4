/** Ranks the fits of a stroke, and transforms them back to the coordinates of the ink. */
import { transformed, type Similarity } from '../../../geometry/similarity.ts';
import type { ShapeReading } from '../reading.ts';
import { toInk, type Placement, type Trace } from '../trace.ts';
import { candidateFits } from './candidates.ts';
import { costOf } from './cost.ts';
import type { Fit } from './fit.ts';

export interface RankedFit extends Fit {
  /** Its odds against the best fit, so at most 1. */
  readonly odds: number;
}

/** Returns the fits, best first, with one for each label. */
export function rankedFits({ samples }: Trace): RankedFit[] {
  if (samples.length === 0) return [];
  const costed = candidateFits(samples)
    .map((candidate) => ({ fit: candidate.fit, cost: costOf(candidate) }))
    .filter(({ cost }) => Number.isFinite(cost))
    .sort((a, b) => a.cost - b.cost);
  return costed
    .filter(({ fit }, index) => costed.findIndex((other) => other.fit.label === fit.label) === index)
    .map(({ fit, cost }) => ({ ...fit, odds: Math.exp(costed[0]!.cost - cost) }));
}

export function shapeReading({ label, pieces, closed }: Fit, placement: Placement): ShapeReading {
  const ontoInk: Similarity = { map: (at) => toInk(placement, at), factor: placement.size, mirrors: false };
  const placed = pieces.map((piece) => ({ ...piece, curve: transformed(piece.curve, ontoInk) }));
  return { kind: 'shape', label, pieces: placed, closed };
}
