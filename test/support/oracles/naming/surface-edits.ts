/** Seeded runs of edits to the parts in surface-parts.ts. */
import { mapValues } from '../../../../shared/collections.ts';
import { toRadians } from '../../../../shared/geometry/angles.ts';
import { originAxes } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import { feature, originAxis } from '../../generators/histories.ts';
import { seededRandom } from '../../generators/random.ts';
import { SurfaceOracle } from './surface-oracle.ts';
import { FAMILIES } from './surface-parts.ts';

const EDITS_PER_PART = 12;
/** A pick is judged after each of this many later edits. */
export const LONGEST_RUN = 4;

const randomSizes = (random, { sizes }) => mapValues(sizes, (limits) => random.between(...limits));
const randomCounts = (random, { counts }) => mapValues(counts, (limits) => random.integer(...limits));

/** Each returns the fields of the state that it changes. */
const EDITS = {
  resize(random, family, { sizes }) {
    const name = random.pick(Object.keys(sizes));
    return { sizes: { ...sizes, [name]: random.between(...family.sizes[name]) } };
  },
  resizeAll: (random, family) => ({ sizes: randomSizes(random, family) }),
  count: (random, family) => ({ counts: randomCounts(random, family) }),
  suppress: (random, { optional }, { suppressed }) => ({
    suppressed: [...suppressed, random.pick(optional.filter((id) => !suppressed.includes(id)))],
  }),
  restore(random, _family, { suppressed }) {
    const restored = random.pick(suppressed);
    return { suppressed: suppressed.filter((id) => id !== restored) };
  },
  reorder: (_random, _family, { isReordered }) => ({ isReordered: !isReordered }),
  move: (random) => ({
    move: { axis: random.pick(['X', 'Y', 'Z']), angle: random.between(0, 360), x: random.between(-50, 50) },
  }),
};

export const SURFACE_EDIT_KINDS = Object.keys(EDITS);

function versionOf(family, state, edit) {
  const { sizes, counts, suppressed, isReordered, move } = state;
  const part = family.describe({ ...sizes, ...counts });
  const features = [
    ...part.features,
    ...(isReordered ? part.cuts.toReversed() : part.cuts).flat(),
    ...(move ? [feature('move', 'move', { ...move, axis: originAxis(move.axis) })] : []),
  ].map((each) => ({ ...each, suppressed: suppressed.includes(each.id.replace('-copies', '')) }));
  const toPart = (point) =>
    move
      ? v3.rotate(v3.sub(point, [move.x, 0, 0]), originAxes[move.axis].direction, -toRadians(move.angle))
      : point;
  return { features, oracle: new SurfaceOracle(part, toPart), edit, state };
}

/** Returns a part of the named family, and then that part after each of a run of edits. */
export function surfaceVersionsOf(familyName, seed, edits = EDITS_PER_PART) {
  const [family, random] = [FAMILIES[familyName], seededRandom(seed)];
  const first = {
    sizes: randomSizes(random, family),
    counts: randomCounts(random, family),
    suppressed: family.optional.filter(() => random.chance(0.25)),
  };
  const versions = [versionOf(family, first)];
  while (versions.length <= edits) {
    const { state } = versions.at(-1);
    const kind = random.pick(SURFACE_EDIT_KINDS);
    if (kind === 'suppress' && state.suppressed.length === family.optional.length) continue;
    const edited = { ...state, ...EDITS[kind](random, family, state) };
    if (JSON.stringify(edited) !== JSON.stringify(state)) versions.push(versionOf(family, edited, kind));
  }
  return versions;
}
