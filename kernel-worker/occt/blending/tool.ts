/** The solid that a blend removes or adds, with what each of its faces is to become. */
import { TURN } from '../../../shared/geometry/angles.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { ok, type Result } from '../../../shared/result.ts';
import type { Change } from '../change.ts';
import type { Edge, Face, Vertex } from '../elements.ts';
import { facesOf } from '../profiles.ts';
import type { Shape } from '../shape.ts';
import { extrudeShape, revolveShape } from '../sweeps.ts';
import { moveFrame } from '../transforms.ts';
import { BLEND_PIECE, motionTo, type Section } from './section.ts';

export type Role =
  /** It becomes the blend face of these edges, or the corner face of this vertex. */
  | { readonly kind: 'blend'; readonly of: readonly (Edge | Vertex)[] }
  /** It lies on the surface of a face of the body, and makes that face larger. */
  | { readonly kind: 'extension'; readonly of: Face }
  /** These must not be left as faces of the result: those along the blended faces, a cap at an end, and a cap past an end. */
  | { readonly kind: 'side' | 'cap' | 'overrun' };

export interface BlendTool {
  readonly shape: Shape;
  readonly roles: ReadonlyMap<Face, Role>;
}

export interface Stretch {
  readonly from: number;
  readonly to: number;
  /** The roles of the faces at `from` and at `to`. */
  readonly caps?: readonly [Role, Role];
}

export const CAP: Role = { kind: 'cap' };

/** Sweeps the section between two stations. */
export function sweepSection(
  section: Section,
  edges: readonly Edge[],
  { from, to, caps = [CAP, CAP] }: Stretch,
): Result<BlendTool> {
  const { turn, frame, outline } = section;
  const profile = facesOf([{ outer: outline, holes: [] }], moveFrame(frame, motionTo(section, from)));
  if (!profile.ok) return profile;
  const swept = turn
    ? revolveShape(profile.value.shape, turn.axis, Math.min(TURN, (to - from) / turn.radius))
    : extrudeShape(profile.value.shape, v3.scale(frame.normal, to - from));
  if (!swept.ok) return swept;
  const { shape, start, end, sides } = swept.value;
  const roles = new Map<Face, Role>();
  for (const face of start) roles.set(face, caps[0]);
  for (const face of end) roles.set(face, caps[1]);
  for (const [piece, faces] of sides) {
    const isBlend = profile.value.curves.get(piece) === BLEND_PIECE;
    for (const face of faces) roles.set(face, isBlend ? { kind: 'blend', of: edges } : { kind: 'side' });
  }
  return ok({ shape, roles });
}

/** The roles of the faces after an operation on tools. Where faces coincide, the earlier tool decides. */
export function rolesAfter(change: Change, tools: readonly BlendTool[]): Map<Face, Role> {
  const images = tools.flatMap(({ roles }) =>
    [...roles].flatMap(([face, role]) => change.imagesOf(face).map((image) => [image, role] as const)),
  );
  return new Map(images.reverse());
}

export const uniformTool = (shape: Shape, role: Role): BlendTool => ({
  shape,
  roles: new Map(shape.faces.map((face) => [face, role])),
});
