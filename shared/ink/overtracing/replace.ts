/** Puts a refined curve in the place of the curves that it came from, and keeps it joined to its neighbours. */
import { filterValues, leastBy } from '../../collections.ts';
import { endsOf, touch } from '../../geometry/curve-points.ts';
import type { Curve } from '../../geometry/curves.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import { mapOperands, operandsOf, type Figure } from '../../history/sketch-operands.ts';
import { withImplied, withoutBroken, type Implied } from '../../sketching/constrain.ts';
import { without } from '../../sketching/erase.ts';
import { beautify } from '../beautify/beautify.ts';
import { listed, looseEnds, type Surroundings } from '../beautify/drawing.ts';
import { ramp } from '../recognition/numeric.ts';
import type { Piece } from '../recognition/reading.ts';
import { footOf, type Path } from './paths.ts';

/** Making a refined curve exact moves it by at most this many pixels, so that it stays on the ink. */
const MOST_DRIFT = 3;
/** An end within these pixels of a loose end joins it. */
const JOIN_REACH = 12;

/** Ends the path at `end`. It is cut if it runs past that point, and its last third is bent towards it. */
function endingAt(path: Path, end: Vec2): Path {
  const half = path.length >> 1;
  const kept = path.slice(0, half + footOf(path.slice(half), end).index + 1);
  const offset = v2.sub(end, kept.at(-1)!);
  const last = kept.length - 1;
  return kept.map((at, index) => v2.addScaled(at, offset, ramp(index, (2 * last) / 3, last))).with(-1, end);
}

/**
 * Moves the ends of a path to the joints that `old` has, or else to loose ends nearby. `around` holds only the other
 * curves. The old joints count only if the path comes from that curve alone.
 */
export function withEndsJoined(
  path: Path,
  old: Curve,
  isAlone: boolean,
  { curves, pixel }: Surroundings,
): Path {
  const ends = listed(curves).flatMap(({ curve }) => (curve.kind === 'point' ? [] : endsOf(curve)));
  const loose = looseEnds(curves).map(({ at }) => at);
  const [start, end] = [path[0]!, path.at(-1)!].map((tip, index) => {
    const joint = isAlone ? endsOf(old)[index] : undefined;
    if (joint && ends.some((at) => touch(at, joint))) return joint;
    return leastBy(loose, (at) => v2.distance(at, tip), JOIN_REACH * pixel);
  });
  const ended = end && end !== start ? endingAt(path, end) : path;
  return start ? endingAt(ended.toReversed(), start).toReversed() : ended;
}

/**
 * Returns the sketch with the piece in place of the curves `ids`, under the first of those ids. The result is undefined
 * if the piece is only a small correction of a curve that other curves depend on.
 */
export function replaceCurves(
  ids: readonly string[],
  piece: Piece,
  closed: boolean,
  around: Surroundings,
): Figure | undefined {
  const [id, ...merged] = ids as [string, ...string[]];
  const before = without(around, merged);
  const old = before.curves[id] as Curve;
  const isRelated = Object.values(before.constraints).some((constraint) => {
    const operands = operandsOf(constraint);
    const isTied = operands.some(({ curve }) => curve !== id && curve in before.curves);
    return isTied && operands.some(({ curve }) => curve === id);
  });
  const endsStay = endsOf(piece.curve).every((end) =>
    endsOf(old).some((at) => v2.distance(at, end) <= JOIN_REACH * around.pixel),
  );
  if (isRelated && merged.length === 0 && endsStay && old.kind === piece.curve.kind && old.kind !== 'spline')
    return undefined;

  const rest = without(before, [id]);
  const exact = beautify(
    { pieces: [piece], closed },
    { ...around, ...rest, mostDrift: MOST_DRIFT * around.pixel },
  );
  const [drawn] = exact.drawn as [string];
  const { name } = before.curves[id]!;
  const curves = {
    ...before.curves,
    ...filterValues(exact.curves, (_, each) => each !== drawn),
    [id]: { ...exact.curves[drawn]!, ...(name && { name }) },
  };
  const inferred = exact.constraints.map((constraint) =>
    mapOperands(constraint, (operand) => (operand.curve === drawn ? { ...operand, curve: id } : operand)),
  );
  return withImplied(
    withoutBroken(before, { curves, constraints: before.constraints }),
    inferred as Implied[],
  );
}
