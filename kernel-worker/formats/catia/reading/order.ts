/**
 * Puts what a macro makes in the order of a history. The recorder may make a feature first and its sketch, plane or
 * axis afterwards, and may go on working in a body that a boolean operation has already used.
 */
import { limits } from '../../../../shared/limits.ts';
import { asObject, isObject, type CatiaObject, type Value } from './catia-object.ts';
import { isAddedBody, isBoolean, isFoundBody, isSolidFeature, sketchOf } from './object-kinds.ts';
import type { Creation, Tree } from './tree.ts';

/** The sketches and wireframe that were passed to a feature, or to anything of the feature's. */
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
