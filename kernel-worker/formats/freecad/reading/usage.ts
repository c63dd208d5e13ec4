/** Finds which objects consume which, which objects are results, and the order in which to read them. */
import { append } from '../../../../shared/collections.ts';
import { cuttingPlaneOf } from './bodies.ts';
import type { DocumentObject } from './document.ts';
import { idiomOf } from './idioms.ts';
import { isScaled } from './moves.ts';
import {
  BODY,
  boundBy,
  isArray,
  isBinder,
  isClone,
  isDatum,
  isFragments,
  isLink,
  isReference,
  isSlice,
  objectsAt,
  operandsOf,
  originalOf,
  passedOnBy,
} from './structure.ts';

/** Link properties that refer to an object without consuming it. */
const REFERENCE_LINKS =
  /^(Support|AttachmentSupport|ExternalGeometry|DirLink|AxisLink|MirrorPlane|UpToFace)$/;

/** The property that holds the source, by type. A frozen feature from Inksolid's macro uses `Replaces`. */
const sourceProperties = new Map([
  ['Part::Fillet', 'Base'],
  ['Part::Chamfer', 'Base'],
  ['Part::Compound', 'Links'],
  ['Part::Mirroring', 'Source'],
  ['Part::Offset', 'Source'],
  ['Part::Thickness', 'Faces'],
]);

/** Links, and arrays of them, have geometry but store none. */
const hasGeometry = (object: DocumentObject): boolean =>
  object.has('Shape') || isLink(object) || object.has('PlacementList');

const isShown = (object: DocumentObject): boolean => object.text('Visibility') !== 'false';

/** Tells whether an object leaves its source unchanged, so that the source can still be shown or used. */
export const makesCopy = (object: DocumentObject): boolean =>
  isBinder(object) ||
  isLink(object) ||
  isClone(object) ||
  object.type === 'Part::Mirroring' ||
  isBodyClone(object);

/** Tells whether an object is the first feature of a cloned body, and not of a body that continues from a base. */
function isBodyClone(object: DocumentObject): boolean {
  return object.type === 'PartDesign::FeatureBase' && !object.link('_Body')?.object.link('BaseFeature');
}

function sourcesOf(object: DocumentObject): DocumentObject[] {
  const source = passedOnBy(object);
  if (source) return [source];
  const idiom = idiomOf(object);
  if (idiom) return idiom.inputs;
  const operands = operandsOf(object);
  if (operands.length > 0) return operands;
  if (isLink(object) || isClone(object)) return isScaled(object) ? [] : [originalOf(object) ?? []].flat();
  if (object.type.startsWith('PartDesign::')) return objectsAt(object, 'BaseFeature');
  if (isArray(object)) return objectsAt(object, 'Base');
  if (isSlice(object))
    return objectsAt(object, 'Base', 'Tools').filter((each) => each !== cuttingPlaneOf(object));
  if (isFragments(object)) return objectsAt(object, 'Objects');
  if (object.type === 'Part::Offset' && !object.flag('Fill')) return [];
  return objectsAt(object, sourceProperties.get(object.type) ?? 'Replaces');
}

/** Returns the shapes that an object consumes. */
export const inputsOf = (object: DocumentObject): DocumentObject[] =>
  sourcesOf(object).filter((source) => !isReference(source));

interface Use {
  readonly user: DocumentObject;
  readonly property: string;
}

function consumes({ user, property }: Use): boolean {
  if (REFERENCE_LINKS.test(property) || makesCopy(user)) return false;
  return !user.type.endsWith('Python') || inputsOf(user).length > 0;
}

/**
 * Returns the objects that nothing consumes. Scripts hide nothing, so visibility counts only if the links do not
 * decide.
 */
export function unusedAmong(objects: readonly DocumentObject[]): Set<DocumentObject> {
  const uses = new Map<DocumentObject, Use[]>();
  for (const user of objects.filter(hasGeometry)) {
    for (const { object, property } of user.allLinks())
      if (property !== '_Body') append(uses, object, { user, property });
  }
  return new Set(
    objects.filter((object) => !uses.has(object) || (isShown(object) && !uses.get(object)!.some(consumes))),
  );
}

/** Whether it could be a finished shape of the document. */
export function isShape(object: DocumentObject): boolean {
  if (!hasGeometry(object) || isReference(object) || /^(Path|Fem)::/.test(object.type)) return false;
  const bound = boundBy(object)?.object;
  if (bound && isDatum(bound)) return false;
  return object.type !== BODY || object.link('Tip') !== undefined;
}

/** Sorts each object after its dependencies, and otherwise keeps the file's order. A cycle is broken where it closes. */
export function inBuildOrder(objects: readonly DocumentObject[]): DocumentObject[] {
  const [ordered, entered] = [new Set<DocumentObject>(), new Set<DocumentObject>()];
  const stack = objects.toReversed();
  while (stack.length > 0) {
    const object = stack.at(-1)!;
    if (entered.has(object)) {
      ordered.add(stack.pop()!);
      continue;
    }
    entered.add(object);
    // A body's features come in their own order, before its tip is reached through them.
    const links = [
      ...objectsAt(object, 'Group'),
      ...object.allLinks().flatMap((link) => (link.property === '_Body' ? [] : link.object)),
      ...object.placedBy().filter(isReference),
    ];
    for (const linked of links.reverse()) if (!entered.has(linked)) stack.push(linked);
  }
  return [...ordered];
}
