/** Unites all closed bodies of a model into the one solid that is printed. Faulty meshes are repaired first. */
import type { Manifold } from 'manifold-3d';
import type { Model } from '../../../shared/protocol/model.ts';
import { InputError } from '../../../shared/result.ts';
import { library, type Scope } from '../../mesh/manifold.ts';
import { meshOfBody } from '../../mesh/model-meshes.ts';
import { repair } from '../../mesh/repair/repair.ts';

export function printableSolid(model: Model, scope: Scope): Manifold {
  const bodies = model.bodies.filter(({ kind, faces }) => kind !== 'sheet' && faces.length > 0);
  const solids = bodies.flatMap((body) => {
    const mesh = meshOfBody(body);
    const solid = (body.kind === 'solid' && scope.solidOf(mesh)) || scope.solidOf(repair(mesh).mesh);
    return solid ? [solid] : [];
  });
  const union = scope.own(library.Manifold.union(solids));
  if (union.isEmpty()) throw new InputError('There is nothing to print: the part has no closed solid.');
  return union;
}
