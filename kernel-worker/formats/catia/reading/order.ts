/**
 * Sorts the objects that a macro makes into history order. The recorder may make a feature before its sketch, plane or
 * axis. It may also add features to a body after a boolean operation has used that body.
 */
import { limits } from '../../../../shared/limits.ts';
import { asObject, isObject, type CatiaObject, type Value } from './catia-object.ts';
import { isAddedBody, isBoolean, isFoundBody, isSolidFeature, sketchOf } from './object-kinds.ts';
import type { Creation, Tree } from './tree.ts';

/** Returns the sketches and wireframe elements that were passed to a feature or to one of its sub-objects. */
function inputsOf(feature: CatiaObject, made: ReadonlyMap<Value, Creation>): Creation[] {
  const reached = new Set([feature]);
  const inputs: Creation[] = [];
  for (const object of reached) {
    for (const next of [...object.args, ...object.properties.values(), ...object.calls].filter(isObject)) {
      if (isFoundBody(next)) continue;
      const holder = made.has(next) ? next : sketchOf(next);
      const input = holder === feature ? undefined : made.get(holder);
      if (!input) reached.add(next);
      else if (!isSolidFeature(input.call) && !isAddedBody(input.call)) inputs.push(input);
    }
  }
  return inputs;
}

export function inHistoryOrder(tree: Tree): Creation[] {
  const { creations } = tree;
  const made = new Map<Value, Creation>(creations.map((creation) => [creation.call, creation]));
  const visited = new Set<Creation>();
  const ordered: Creation[] = [];
  const place = (creation: Creation, depth: number) => {
    if (visited.has(creation) || depth > limits.nesting) return;
    visited.add(creation);
    const { call } = creation;
    const tool = isBoolean(call) ? tree.bodyOf(asObject(call.args[0])) : undefined;
    const inTool = tool ? creations.filter((each) => tree.bodyOf(each.call) === tool) : [];
    for (const input of [...inputsOf(call, made), ...inTool]) place(input, depth + 1);
    ordered.push(creation);
  };
  for (const creation of creations) place(creation, 0);
  return ordered;
}
