/** Seeded random numbers, so that a failing case can be replayed. */
import * as prng from 'lib0/prng';

export function seededRandom(seed) {
  const generator = prng.create(seed);
  const next = () => prng.real53(generator);
  return {
    next,
    between: (low, high) => low + (high - low) * next(),
    integer: (low, high) => prng.int32(generator, low, high),
    chance: (probability) => next() < probability,
    pick: (items) => prng.oneOf(generator, items),
  };
}
