/**
 * The faces and edges of a lattice solid, and where each should be after an edit. An element is a set of traces: spots
 * on the side of a step, or on the line where two such sides meet. It lives on in every element that keeps one of them.
 */
import { across, AXES, BORE_RADIUS, connected, Lattice, patchKey, PITCH, shifted } from './lattice.ts';

const NEAR = 1e-4;
/** Millimetres by which a point of a mesh may be off a bore. */
const CHORD_ERROR = 0.3;
const lineKey = (corner, axis) => `line ${corner} ${axis}`;
const rimKey = (corner) => `rim ${corner}`;

/** A spot is told by where it lies within its wall, so it travels with a wall that moves. */
const tracesOfPatch = ({ form, cell, axis, walls }) =>
  walls.map((wall) => `${wall} at ${form === 'wall' ? cell[2] : across(axis).map((other) => cell[other])}`);

const tracesBetween = ([a, b], place) =>
  a.walls.flatMap((one) => b.walls.map((other) => `${[one, other].sort().join(' and ')} at ${place}`));

function facesOf({ patches }) {
  const beside = ({ form, cell, axis, sign }) =>
    ({ flat: across(axis), wall: [2], disc: [] })[form].flatMap((along) =>
      [-1, 1].flatMap((by) => patches.get(patchKey(form, shifted(cell, along, by), axis, sign)) ?? []),
    );
  return connected(patches.values(), beside).map((group) => ({
    kind: 'face',
    keys: group.map(({ form, cell, axis, sign }) => patchKey(form, cell, axis, sign)),
    traces: group.flatMap(tracesOfPatch),
  }));
}

/** Every side of a cell along which the surface folds. */
function creasesOf({ patches }) {
  const lines = new Map();
  for (const patch of patches.values()) {
    if (patch.form !== 'flat') continue;
    const base = shifted(patch.cell, patch.axis, Number(patch.sign > 0));
    for (const [axis, other] of [across(patch.axis), across(patch.axis).toReversed()]) {
      for (const corner of [base, shifted(base, other, 1)]) {
        const key = lineKey(corner, axis);
        lines.set(key, { key, corner, axis, sides: [...(lines.get(key)?.sides ?? []), patch] });
      }
    }
  }
  return new Map([...lines].filter(([, { sides }]) => sides[0].axis !== sides[1].axis));
}

function straightEdgesOf(lattice) {
  const creases = creasesOf(lattice);
  const isAlike = (crease, next) =>
    crease.sides.every(({ cell, axis, sign }) =>
      next.sides.includes(
        lattice.patches.get(patchKey('flat', cell.with(crease.axis, next.corner[crease.axis]), axis, sign)),
      ),
    );
  const inLine = (crease) =>
    [-1, 1]
      .flatMap((by) => creases.get(lineKey(shifted(crease.corner, crease.axis, by), crease.axis)) ?? [])
      .filter((next) => isAlike(crease, next));
  return connected(creases.values(), inLine).map((group) => ({
    kind: 'edge',
    keys: group.map(({ key }) => key),
    traces: group.flatMap(({ sides, corner, axis }) => tracesBetween(sides, corner[axis])),
    creases: group,
  }));
}

function rimsOf({ patches }) {
  const walls = [...patches.values()].filter(({ form }) => form === 'wall');
  return walls.flatMap((wall) =>
    [-1, 1].flatMap((sign) => {
      const end =
        patches.get(patchKey('flat', wall.cell, 2, sign)) ??
        patches.get(patchKey('disc', shifted(wall.cell, 2, sign), 2, -sign));
      const key = rimKey(shifted(wall.cell, 2, Number(sign > 0)));
      return end ? [{ kind: 'edge', keys: [key], traces: tracesBetween([wall, end], 'rim') }] : [];
    }),
  );
}

/** A blend rounds the upright edges where the front and the right of one step meet. */
const isBlendedBy = (blend, { traces }) =>
  traces.some((trace) => trace.startsWith(`${blend.step}*0 0 1 and ${blend.step}*0 1 -1 `));

/** Where just three edges meet at each end, a blend leaves every other face and edge as it was. */
function hasPlainEnds({ creases }, edges) {
  const heights = creases.map(({ corner }) => corner[2]);
  const keys = new Set(edges.flatMap((edge) => edge.keys));
  return [Math.min(...heights), Math.max(...heights) + 1].every((height) => {
    const end = creases[0].corner.with(2, height);
    const lines = AXES.flatMap((axis) => [end, shifted(end, axis, -1)].map((from) => lineKey(from, axis)));
    return lines.filter((line) => keys.has(line)).length === 3;
  });
}

export class Oracle {
  private readonly byKey = new Map();
  private readonly byTrace = new Map();

  /** A part is `{ steps, blend? }`. */
  constructor({ steps, blend }) {
    const lattice = new Lattice(steps);
    this.isProper = lattice.isProper;
    if (!this.isProper) return;
    const edges = straightEdgesOf(lattice);
    this.blended = blend ? edges.filter((edge) => isBlendedBy(blend, edge)) : [];
    this.isProper =
      !blend || (this.blended.length > 0 && this.blended.every((edge) => hasPlainEnds(edge, edges)));
    const blends = this.blended.map(({ keys, traces }) => ({
      kind: 'face',
      keys,
      traces: traces.map((trace) => `${blend.id} of ${trace}`),
    }));
    const sharp = edges.filter((edge) => !this.blended.includes(edge));
    this.elements = [...facesOf(lattice), ...blends, ...sharp, ...rimsOf(lattice)];
    for (const element of this.elements) {
      for (const key of element.keys) this.byKey.set(`${element.kind} ${key}`, element);
      for (const trace of element.traces) this.byTrace.set(trace, element);
    }
  }

  /** Identifies a modeller's elements. `successorsOf` gives what an element from before the edit has become. */
  survey(elements) {
    const identities = new Map(elements.map((element) => [element, this.elementAt(element)]));
    return {
      identities,
      successorsOf: ({ traces }) => new Set(traces.flatMap((trace) => this.byTrace.get(trace) ?? [])),
      isExpectedSolid: new Set([...identities.values()].filter(Boolean)).size === this.elements.length,
    };
  }

  /** The element at a point that is inside a face or an edge. The borders of a blend are off the lattice, and have none. */
  elementAt({ kind, point, normal }) {
    if (kind === 'vertex') return undefined;
    const place = point.map((value) => value / PITCH);
    const cell = place.map((value) => Math.floor(value + NEAR));
    const level = AXES.filter((axis) => Math.abs(place[axis] - cell[axis]) < NEAR);
    const fromMiddle = PITCH * Math.hypot(place[0] - cell[0] - 0.5, place[1] - cell[1] - 0.5);
    const isOnBore = Math.abs(fromMiddle - BORE_RADIUS) < CHORD_ERROR;
    const find = (key) => this.byKey.get(`${kind} ${key}`);
    if (kind === 'edge') {
      const along = AXES.find((axis) => !level.includes(axis));
      return level.length === 2 ? find(lineKey(cell, along)) : isOnBore ? find(rimKey(cell)) : undefined;
    }
    const axis = level.find((each) => Math.abs(normal[each]) > 1 - NEAR);
    if (axis === undefined) {
      return find(isOnBore ? patchKey('wall', cell) : lineKey(place.map(Math.round).with(2, cell[2]), 2));
    }
    const sign = Math.sign(normal[axis]);
    const behind = shifted(cell, axis, sign > 0 ? -1 : 0);
    return find(patchKey('flat', behind, axis, sign)) ?? find(patchKey('disc', behind, axis, sign));
  }
}
