/** Finds an object in the tree as `Item` does: by name, by number, or by a path such as `Pad.1\FirstLimit\Length`. */
import { asObject, type CatiaObject, type Value } from './catia-object.ts';
import {
  isAddedBody,
  isConstraint,
  isParameter,
  isSketch,
  isSolidFeature,
  sketchOf,
} from './object-kinds.ts';
import type { Tree } from './tree.ts';

/** The most characters of a path that are read. Real paths are far shorter. */
const MAX_PATH_LENGTH = 1000;

const ACTIVITY = /^(Activity|Activité|Aktivität|活动)$/i;

/** Maps the part of a path after a feature's name to the properties that lead to the same parameter. */
const PARAMETERS: readonly (readonly [tail: RegExp, properties: string])[] = [
  [ACTIVITY, 'Activity'],
  [/^(FirstLimit|Première limite|Erste Begrenzung|第一限制)\\.*/i, 'FirstLimit.Dimension'],
  [/^(SecondLimit|Seconde limite|Zweite Begrenzung|第二限制)\\.*/i, 'SecondLimit.Dimension'],
  [/^HoleLimit\.\d+\\Depth$/i, 'BottomLimit.Dimension'],
  [/^CstEdgeRibbon\.\d+\\.*/i, 'Radius'],
  [/^(?:ChamferRibbon\.\d+\\)?(Length[12]|Angle)$/i, '$1'],
  [/^(FirstAngle|SecondAngle|Diameter|Radius|Offset|[XYZ])$/i, '$1'],
  // The recorder sets these thicknesses for every shaft, although only a thin shaft uses them.
  [/^ThickThin[12]$/i, '$&'],
];

/** Collections that hold one type of object, so an item can be found by its number in any language. */
const STEMS = new Map([
  ['bodies', 'body'],
  ['sketches', 'sketch'],
  ['hybridsketches', 'sketch'],
]);

function parameterAt(owner: CatiaObject, properties: string): CatiaObject | undefined {
  const descend = (at: Value, property: string) => asObject(at)?.child(property);
  return asObject(properties.toLowerCase().split('.').reduce<Value>(descend, owner));
}

function constraintNamed({ names }: Tree, name: string): CatiaObject | undefined {
  const renamed = names.find(name);
  return renamed && isConstraint(renamed) ? renamed : names.byNumber('constraint', name);
}

function parameterOf(tree: Tree, owner: CatiaObject, path: readonly string[]): CatiaObject | undefined {
  const tail = path.join('\\');
  const known = PARAMETERS.find(([pattern]) => pattern.test(tail));
  if (known) return parameterAt(owner, tail.replace(...known));
  const constraint = constraintNamed(tree, path[0]!);
  if (!constraint || sketchOf(constraint) !== owner) return undefined;
  return parameterAt(constraint, ACTIVITY.test(path.at(-1)!) ? 'Activity' : 'Dimension');
}

/** A path is read from its end, back to the first feature or sketch in it. */
function findByPath(tree: Tree, path: readonly string[]): CatiaObject | undefined {
  const found = path.map((name) => tree.names.find(name));
  const last = found.pop();
  if (last && isParameter(last)) return last;
  const index = found.findLastIndex((each) => each && !isParameter(each) && !isConstraint(each));
  return index < 0 ? undefined : parameterOf(tree, found[index]!, path.slice(index + 1));
}

function itemsOf(tree: Tree, { name, owner }: CatiaObject): CatiaObject[] {
  const made = (isWanted: (call: CatiaObject) => boolean) =>
    tree.creations.map(({ call }) => call).filter(isWanted);
  if (name === 'bodies') return [tree.mainBody, ...made(isAddedBody)];
  if (name !== 'shapes' && name !== 'sketches') return [];
  return made(name === 'shapes' ? isSolidFeature : isSketch).filter(
    (call) => tree.bodyOf(call) === tree.bodyOf(owner),
  );
}

export function findItem(tree: Tree, key: string | number, collection: CatiaObject): CatiaObject | undefined {
  if (typeof key === 'number') return itemsOf(tree, collection)[key - 1];
  if (key.includes('\\')) return findByPath(tree, key.slice(-MAX_PATH_LENGTH).split('\\'));
  if (collection.name === 'constraints') return constraintNamed(tree, key);
  const sketch = isSketch(collection) ? collection : sketchOf(collection);
  if (sketch) return tree.namesIn(sketch).find(key);
  const stem = STEMS.get(collection.name);
  return tree.names.find(key) ?? (stem ? tree.names.byNumber(stem, key) : undefined);
}
