/** Converts a built model, which has one mesh for each face, into one welded mesh for each body. */
import type { History } from '../../shared/history/history.ts';
import type { BodyModel, Model } from '../../shared/protocol/model.ts';
import { InputError } from '../../shared/result.ts';
import { joinMeshes, withoutCollapsed, type Mesh } from './mesh.ts';
import { closeSeams } from './seams.ts';
import { topologyOf } from './topology.ts';
import { weld } from './weld.ts';

/** A body, as the mesh formats store it. */
export interface NamedMesh {
  readonly name: string;
  /** The colour, as `#rrggbb`. */
  readonly color: string;
  readonly mesh: Mesh;
}

export const DEFAULT_COLOR = '#b4bcc8';

/** Returns red, green and blue, each from 0 to 1. */
export const channelsOf = (color: string): number[] =>
  [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16) / 255);

export function meshOfBody(body: BodyModel): Mesh {
  const mesh = weld(joinMeshes(body.faces));
  // An imported mesh is exported unchanged.
  return body.kind === 'mesh' ? mesh : withoutCollapsed(closeSeams(mesh, topologyOf(mesh)));
}

/** The bodies that have triangles, in the order of `meshesOf`. */
export const meshedBodies = ({ bodies }: Model): BodyModel[] =>
  bodies.filter(({ faces }) => faces.some(({ indices }) => indices.length > 0));

export function meshesOf(model: Model, history: History): NamedMesh[] {
  const bodies = meshedBodies(model);
  if (bodies.length === 0) throw new InputError('The part has no faces yet. Make a solid first.');
  return bodies.map((body) => ({
    name: history.bodies[body.id]?.name ?? history.features.find(({ id }) => id === body.id)?.name ?? 'Body',
    color: history.bodies[body.id]?.color ?? DEFAULT_COLOR,
    mesh: meshOfBody(body),
  }));
}
