/** Transfers picks to the rewritten history, where the same faces and edges may have other names. */
import type { Vec3 } from '../../../../../shared/geometry/vec3.ts';
import { emptyHistory } from '../../../../../shared/history/history.ts';
import type { BodyId } from '../../../../../shared/history/ids.ts';
import { Stage } from '../../../../modelling/regeneration/stage.ts';
import type { FeatureTrace, PickedElement } from '../../../../modelling/regeneration/trace.ts';
import { soleElementAt } from '../../neighbours.ts';
import { Untranslatable, type Rewrite } from './rewrite.ts';

type Kind = 'face' | 'edge';
type Ref<K extends Kind> = { kind: K; name: string; at: Vec3 };

/** Returns the only face or edge through a point in the history written so far, on any body or on the given one. */
export function findAt<K extends Kind>(
  kind: K,
  at: Vec3,
  rewrite: Rewrite,
  body?: BodyId,
): Ref<K> | undefined {
  const { cached, isBuilt } = rewrite.build().final;
  const searched = cached.filter(({ id }) => body === undefined || id === body);
  const stage = new Stage(emptyHistory, new Map(searched.map((each) => [each.id, each])), isBuilt);
  const element = soleElementAt(stage, kind, at);
  return element && { kind, name: element.name, at };
}

export function lostPick(kind: Kind, { dialect }: Rewrite): never {
  throw new Untranslatable(`The ${kind} that it picks does not come out the same in ${dialect.label}.`);
}

/** Returns the references in the form that a feature stores. Throws if one was not found. */
export function allFound<K extends Kind>(kind: K, refs: readonly (Ref<K> | undefined)[], rewrite: Rewrite) {
  const found = refs.map((ref) => ref ?? lostPick(kind, rewrite));
  return Object.fromEntries(found.map((ref) => [ref.name, ref]));
}

/** Returns the same face or edge in the rewritten history, or undefined if it is missing there. */
export function carriedPick<K extends Kind>(
  kind: K,
  { name, point, body }: PickedElement,
  rewrite: Rewrite,
): Ref<K> | undefined {
  if (rewrite.namesMatch) return { kind, name, at: point };
  const home = rewrite.bodies.get(body);
  return home && findAt(kind, point, rewrite, home);
}

const carriedPicks = <K extends Kind>(kind: K, elements: readonly PickedElement[] = [], rewrite: Rewrite) =>
  allFound(
    kind,
    elements.map((element) => carriedPick(kind, element, rewrite)),
    rewrite,
  );

export const carriedFaces = ({ stored, picks }: FeatureTrace, rewrite: Rewrite) =>
  rewrite.namesMatch && 'faces' in stored ? stored.faces : carriedPicks('face', picks.faces, rewrite);

export const carriedEdges = ({ stored, picks }: FeatureTrace, rewrite: Rewrite) =>
  rewrite.namesMatch && 'edges' in stored ? stored.edges : carriedPicks('edge', picks.edges, rewrite);
