/** The equations of a tangency, which depend on what touches and on whether it does so at an end. */
import { isRound } from '../../geometry/curves.ts';
import * as v2 from '../../geometry/vec2.ts';
import { equation, type Equation } from './equations.ts';
import type { SideChoice, SidePair } from './side-choice.ts';
import type { Shape, Spot, Unknowns } from './unknowns.ts';

/** Where two curves are joined, as a point of each. */
type Joint = readonly [Spot, Spot];

/** Two points that tell a curve's direction at a place, with the turn from their direction to the curve's. */
function bearingAt(unknowns: Unknowns, shape: Shape, place: Spot) {
  if (shape.kind === 'line') return { spots: [shape.start, shape.end] as const, turn: 0 };
  if (shape.kind === 'arc' || shape.kind === 'circle') {
    return { spots: [shape.center, place] as const, turn: Math.PI / 2 };
  }
  if (shape.kind !== 'spline' || !shape.start || !shape.end) return undefined;
  const away = (end: Spot) => v2.distance(unknowns.at(end), unknowns.at(place));
  const poles = away(shape.start) <= away(shape.end) ? shape.poles : shape.poles.toReversed();
  return { spots: [poles[0]!, poles[1]!] as const, turn: 0 };
}

/**
 * Where curves are already joined, "the centre is a radius away" has no slope and would stall the solver. Their
 * directions are compared there instead.
 */
function tangentAtJoint(
  unknowns: Unknowns,
  a: Shape,
  b: Shape,
  [onA, onB]: Joint,
  side: SideChoice,
): Equation | undefined {
  const [first, second] = [bearingAt(unknowns, a, onA), bearingAt(unknowns, b, onB)];
  return (
    first && second && side.angle([...first.spots, ...second.spots], first.turn - second.turn, sidesOf(a, b))
  );
}

/** Round curves run counter-clockwise. The first side is the one on which both curves run the same way. */
function sidesOf(a: Shape, b: Shape): SidePair {
  if (isRound(a) && isRound(b)) return ['inside', 'outside'];
  const isLineAndRound = [a, b].some(({ kind }) => kind === 'line') && [a, b].some(isRound);
  return isLineAndRound ? ['left', 'right'] : ['same', 'opposite'];
}

function tangentAnywhere(unknowns: Unknowns, a: Shape, b: Shape, side: SideChoice): Equation | undefined {
  if (b.kind === 'line' && a.kind !== 'line') return tangentAnywhere(unknowns, b, a, side);
  if (a.kind === 'line' && 'center' in b) {
    const line = side.lineWithOnLeft(b.center, [a.start, a.end]);
    return b.kind === 'ellipse'
      ? equation('touchEllipse', [...line, b.center, b.focus], b.radius)
      : equation('lineDistance', [b.center, ...line], b.radius);
  }
  if (!isRound(a) || !isRound(b)) return undefined;
  const [larger, smaller] = unknowns.values[a.radius]! >= unknowns.values[b.radius]! ? [a, b] : [b, a];
  const depth = unknowns.values[larger.radius]! - v2.distance(unknowns.at(a.center), unknowns.at(b.center));
  const kind = side.isFirst(['inside', 'outside'], depth) ? 'touchInside' : 'touchOutside';
  return equation(kind, [larger.center, smaller.center], larger.radius, smaller.radius);
}

export function tangency(
  unknowns: Unknowns,
  a: Shape,
  b: Shape,
  joint: Joint | undefined,
  side: SideChoice,
): Equation | undefined {
  return (joint && tangentAtJoint(unknowns, a, b, joint, side)) ?? tangentAnywhere(unknowns, a, b, side);
}
