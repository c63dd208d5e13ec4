/** Seeded parts on the oracle's lattice, and edits to their earlier steps. */
import { seededRandom } from '../../generators/random.ts';
import { AXES, shifted } from './lattice.ts';
import { Oracle } from './oracle.ts';

const BASE = { id: 'base', adds: true, low: [0, 0, 0], high: [10, 7, 3] };
const FIRST_STEPS = 3;
const MOST_STEPS = 7;
const EDITS_PER_PART = 20;

function newStep(random, id, form, { high: size }) {
  const [x, y, top] = [random.integer(0, size[0] - 1), random.integer(0, size[1] - 1), size[2]];
  const far = [x + random.integer(1, 4), y + random.integer(1, 3)];
  const floor = random.integer(1, top);
  const sky = top + 3;
  const axis = random.integer(0, 1);
  const step = {
    boss: { adds: true, low: [x, y, top - random.integer(0, 1)], high: [...far, top + random.integer(1, 2)] },
    annex: {
      adds: true,
      low: [x, y, 0].with(axis, size[axis] - 1),
      high: [...far, top].with(axis, size[axis] + 2),
    },
    pocket: { adds: false, low: [x, y, floor - 1], high: [...far, sky] },
    slot: {
      adds: false,
      low: [x, y, floor].with(axis, -1),
      high: [x + 1, y + 1, sky].with(axis, size[axis] + 3),
    },
    hole: { adds: false, round: true, low: [x, y, random.pick([-1, floor])], high: [x + 1, y + 1, sky] },
  }[form];
  const along = 1 - axis;
  const spacing = step.high[along] - step.low[along] + random.integer(1, 2);
  const copies = random.chance(0.2) ? { axis: along, spacing, count: random.integer(2, 3) } : undefined;
  return { id, ...step, copies };
}

function inserted({ random, steps, id }, forms) {
  const step = newStep(random, id, random.pick(forms), steps[0]);
  return steps.toSpliced(random.integer(1, steps.length), 0, step);
}

/** Moves one side of one step to wherever `levelFor` says. */
function withSideMoved({ random, steps }, levelFor) {
  const index = random.integer(0, steps.length - 1);
  const step = steps[index];
  const [end, axis] = [random.pick(['low', 'high']), step.round ? 2 : random.pick(AXES)];
  const level = levelFor(step[end], end, axis);
  return level === step[end][axis] ? [] : steps.with(index, { ...step, [end]: step[end].with(axis, level) });
}

const EDITS = {
  resize(edit) {
    const { random, steps } = edit;
    const pattern = steps.find(({ copies }) => copies);
    if (!pattern || random.chance(0.85))
      return withSideMoved(
        edit,
        (corner, _end, axis) => shifted(corner, axis, random.pick([-2, -1, 1, 2]))[axis],
      );
    const copies = { ...pattern.copies, count: pattern.copies.count === 2 ? 3 : 2 };
    return steps.with(steps.indexOf(pattern), { ...pattern, copies });
  },
  insert: (edit) => inserted(edit, ['boss', 'pocket', 'hole']),
  delete: ({ random, steps }) => steps.toSpliced(random.integer(1, steps.length - 1), 1),
  reorder({ random, steps }) {
    const [from, to] = [random.integer(1, steps.length - 1), random.integer(1, steps.length - 1)];
    return from === to ? [] : steps.toSpliced(from, 1).toSpliced(to, 0, steps[from]);
  },
  split: (edit) => inserted(edit, ['slot']),
  merge: (edit) =>
    edit.random.chance(0.4)
      ? inserted(edit, ['annex'])
      : withSideMoved(edit, (_corner, end, axis) => edit.random.pick(edit.steps)[end][axis]),
};

export const EDIT_KINDS = Object.keys(EDITS);

const hasVolume = ({ low, high }) => AXES.every((axis) => high[axis] > low[axis]);

/** With its oracle; nothing if it is not one manifold solid. A blend that has lost its edge is dropped. */
function versionOf(steps, blend, edit) {
  if (steps.length > MOST_STEPS || !steps.every(hasVolume)) return undefined;
  const part = { steps, blend: steps.some(({ id }) => id === blend?.step) ? blend : undefined };
  const oracle = new Oracle(part);
  return oracle.isProper ? { part, oracle, edit } : undefined;
}

function firstVersion(random) {
  for (;;) {
    const steps = [BASE];
    for (let index = 0; index < FIRST_STEPS; index++)
      steps.push(
        newStep(random, `a${index}`, random.pick(['boss', 'annex', 'pocket', 'slot', 'hole']), BASE),
      );
    const blend = { id: 'blend', step: random.pick(steps).id, type: random.pick(['fillet', 'chamfer']) };
    const version = versionOf(steps, random.chance(0.6) ? blend : undefined);
    if (version) return version;
  }
}

/** A part, and then that part after each of a run of edits. */
export function versionsOf(seed, edits = EDITS_PER_PART) {
  const random = seededRandom(seed);
  const versions = [firstVersion(random)];
  while (versions.length <= edits) {
    const { steps, blend } = versions.at(-1).part;
    const kind = random.pick(EDIT_KINDS);
    const edited = EDITS[kind]({ random, steps, id: `e${versions.length}` });
    const version = edited.length >= FIRST_STEPS && versionOf(edited, blend, kind);
    if (version) versions.push(version);
  }
  return versions;
}
