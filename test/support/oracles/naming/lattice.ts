/**
 * The oracle's solids: cells of a cubic lattice, filled and emptied by steps. It knows nothing of the kernel or of names.
 * A step is `{ id, adds, low, high, round?, copies? }`: a box of cells, or a bore down the middle of a column of them.
 */
export const PITCH = 10;
export const BORE_RADIUS = 2;
export const BLEND_SIZE = 1.5;

export const AXES = [0, 1, 2];
export const across = (axis) => [(axis + 1) % 3, (axis + 2) % 3];
export const shifted = (cell, axis, by) => cell.with(axis, cell[axis] + by);

const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);

const cellsOf = ({ low, high }) =>
  range(low[0], high[0]).flatMap((x) =>
    range(low[1], high[1]).flatMap((y) => range(low[2], high[2]).map((z) => [x, y, z])),
  );

/** The step itself, then each copy that a pattern makes of it. */
function instancesOf(step) {
  const { axis, spacing, count } = step.copies ?? { axis: 0, spacing: 0, count: 1 };
  return range(0, count).map((index) => ({
    ...step,
    id: `${step.id}*${index}`,
    low: shifted(step.low, axis, index * spacing),
    high: shifted(step.high, axis, index * spacing),
  }));
}

/** Sorts things into groups that hang together. */
export function connected(things, neighboursOf) {
  const left = new Set(things);
  const groups = [];
  for (const first of left) {
    const group = [first];
    left.delete(first);
    for (const thing of group) group.push(...neighboursOf(thing).filter((next) => left.delete(next)));
    groups.push(group);
  }
  return groups;
}

/**
 * A patch is the surface on one side of one cell: `flat`, the `wall` of a bore, or the `disc` that closes one. It
 * remembers the sides of the steps that made it, as `walls`.
 */
export const patchKey = (form, cell, axis = 2, sign = 0) => `${form} ${cell} ${axis} ${sign}`;

export class Lattice {
  cells = new Map();
  patches = new Map();
  /** Whether it was one manifold solid after every step, and every step changed it. */
  isProper = true;

  constructor(steps) {
    for (const step of steps) {
      const [original, ...copies] = instancesOf(step);
      this.apply([original]);
      if (copies.length > 0) this.apply(copies);
    }
  }

  has = (cell) => this.cells.has(String(cell));
  isBored = (cell) => this.cells.get(String(cell))?.bored ?? false;

  private apply(tools) {
    const before = this.patches;
    for (const tool of tools) for (const cell of cellsOf(tool)) this.fill(cell, tool);
    this.patches = new Map();
    for (const patch of [...this.cells.values()].flatMap((cell) => this.patchesOn(cell))) {
      const key = patchKey(patch.form, patch.cell, patch.axis, patch.sign);
      // The floor of a bore becomes part of any floor that is cut level with it.
      const earlier = before.get(key) ?? before.get(patchKey('disc', patch.cell, patch.axis, patch.sign));
      const walls = [...(earlier?.walls ?? []), ...tools.flatMap((tool) => wallAt(tool, patch) ?? [])];
      this.patches.set(key, { ...patch, walls });
    }
    const isChanged =
      this.patches.size !== before.size || [...before.keys()].some((key) => !this.patches.has(key));
    this.isProper &&= isChanged && this.isOneManifold();
  }

  private fill(cell, { adds, round }) {
    if (adds || (round && this.has(cell))) this.cells.set(String(cell), { cell, bored: !adds });
    else this.cells.delete(String(cell));
  }

  private patchesOn({ cell, bored }) {
    const patches = bored ? [{ form: 'wall', cell, axis: 2, sign: 0 }] : [];
    for (const axis of AXES) {
      for (const sign of [-1, 1]) {
        const next = shifted(cell, axis, sign);
        if (!this.has(next)) patches.push({ form: 'flat', cell, axis, sign });
        else if (axis === 2 && !bored && this.isBored(next)) patches.push({ form: 'disc', cell, axis, sign });
      }
    }
    return patches;
  }

  private isOneManifold() {
    const around = ({ cell }) =>
      AXES.flatMap((axis) => [-1, 1].flatMap((by) => this.cells.get(String(shifted(cell, axis, by))) ?? []));
    const touchesAlongEdge = ({ form, cell, axis, sign }) =>
      form === 'flat' &&
      across(axis).some((other) => {
        const beside = shifted(cell, other, 1);
        return !this.has(beside) && this.has(shifted(beside, axis, sign));
      });
    return (
      connected(this.cells.values(), around).length === 1 &&
      ![...this.patches.values()].some(touchesAlongEdge)
    );
  }
}

/** The side of a tool that a patch lies in. A cut makes the surface of the cells around it. */
function wallAt({ id, adds, round, low, high }, { form, cell, axis, sign }) {
  const isInside = (place) => AXES.every((each) => place[each] >= low[each] && place[each] < high[each]);
  if (form === 'wall') return round && isInside(cell) ? `${id} round` : undefined;
  const [material, air] = [cell, shifted(cell, axis, sign)].map(isInside);
  return material === adds && air !== adds ? `${id} ${axis} ${adds ? sign : -sign}` : undefined;
}
