/** Warns of the separate solids that an addition or a cut leaves in a body. */
import { sortedBy } from '../../../shared/collections.ts';
import { boundsMeet } from '../../../shared/geometry/bounds.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { ok } from '../../../shared/result.ts';
import { solidBounds, type BooleanOperation } from '../../occt/boolean-checks.ts';
import type { Change } from '../../occt/change.ts';
import type { Vertex } from '../../occt/elements.ts';
import { interiorOf } from '../../occt/interior.ts';
import { faceMass, solidMass } from '../../occt/measure.ts';
import type { Shape, Solid } from '../../occt/shape.ts';
import type { Body, Built, Effect } from './builder.ts';

type Warning = Pick<Effect, 'warning' | 'remedy'>;

const MOST_PLACES = 12;

/** A point on the largest face. The centroid of a ring or a bracket would be in the air. */
const placeOn = ({ faces }: Solid): Vec3 =>
  interiorOf(sortedBy(faces, (face) => -faceMass(face).size)[0]!).origin;

const verticesOf = ({ faces }: Solid): Vertex[] =>
  faces.flatMap((face) => [...face.edges.flatMap(({ ends }) => ends), ...face.innerVertices]);

/** The solids of the result that hold what is left of a solid of the body. */
function piecesOf(solid: Solid, change: Change): Solid[] {
  const images = new Set(solid.faces.flatMap((face) => change.imagesOf(face)));
  const { solids } = change.shape;
  const pieces = solids.filter(({ faces }) => faces.some((face) => images.has(face)));
  if (pieces.length > 0) return pieces;
  // An addition can swallow a solid whole.
  const { center } = solidMass(solid);
  return solids.filter((piece) => boundsMeet(solidBounds(piece), [center, center])).slice(0, 1);
}

function afterAddition(body: Shape, change: Change): Warning | undefined {
  const joined = new Set(body.solids.flatMap((solid) => piecesOf(solid, change)));
  const loose = change.shape.solids.filter((solid) => !joined.has(solid)).slice(0, MOST_PLACES);
  if (loose.length === 0) return undefined;
  const onBody = new Set([...joined].flatMap(verticesOf));
  const contacts = loose.map((solid) => verticesOf(solid).filter((vertex) => onBody.has(vertex)));
  const places = loose.map((solid, index) => {
    const [first, ...others] = sortedBy(contacts[index]!, ({ at }) => String(at)).map(({ at }) => at);
    return first ? v3.lerp(first, others.at(-1) ?? first, 0.5) : placeOn(solid);
  });
  const fault = contacts.every(({ length }) => length > 0)
    ? 'touches the body only along an edge or at a point'
    : 'does not touch the body';
  const warning = `Material that it adds ${fault}, and is left as a separate solid. Change a size or a position until they overlap.`;
  return { warning, remedy: { places } };
}

function afterCut(body: Shape, change: Change): Warning | undefined {
  const { solids } = change.shape;
  const split = body.solids.map((solid) => piecesOf(solid, change));
  // A core that the cut surrounds has none of the body's faces.
  const cores = solids.filter((solid) => !split.some((pieces) => pieces.includes(solid)));
  const smaller = split.flatMap((pieces) => sortedBy(pieces, (piece) => -solidMass(piece).size).slice(1));
  const loose = [...smaller, ...cores];
  if (loose.length === 0) return undefined;
  return {
    warning: `It splits the body into ${solids.length} separate solids. To keep them joined, make the cut smaller.`,
    remedy: { places: loose.slice(0, MOST_PLACES).map(placeOn) },
  };
}

/** Returns undefined unless the operation has left a new separate solid. The body must have no shared walls. */
export function loosePiecesWarning(operation: BooleanOperation, { id, shape }: Body, change: Change) {
  if (change.shape.solids.length < 2 || operation === 'intersect') return undefined;
  const warning = operation === 'add' ? afterAddition(shape, change) : afterCut(shape, change);
  return warning && { ...warning, inPieces: id };
}

/** Drops such a warning if later features have made the body one solid again, or have used it up. */
export function withoutOutdatedWarning(built: Built, finalBodies: readonly Body[]): Built {
  if (!built.ok || !built.value.inPieces) return built;
  const body = finalBodies.find(({ id }) => id === built.value.inPieces);
  return body && body.shape.solids.length > 1
    ? built
    : ok({ ...built.value, warning: undefined, remedy: undefined });
}
