/** What kind of thing each object of a document is, and which others it is made of. */
import type { DocumentObject, Link } from './document.ts';
import { isIdentity } from './placement.ts';

export const SKETCH = 'Sketcher::SketchObject';
export const BODY = 'PartDesign::Body';

const DATUM = /^PartDesign::(Plane|Line|Point|CoordinateSystem)$|^Part::(Datum|LocalCoordinateSystem)/;

export const isBinder = ({ type }: DocumentObject): boolean => /^PartDesign::(Sub)?ShapeBinder$/.test(type);
export const isDatum = ({ type }: DocumentObject): boolean => DATUM.test(type);
export const isReference = (object: DocumentObject): boolean => object.type === SKETCH || isDatum(object);
export const isDatumLine = ({ type }: DocumentObject): boolean =>
  /^(PartDesign::|Part::Datum)Line$/.test(type);
export const isArray = ({ kind }: DocumentObject): boolean => /\._?Array$/.test(kind);
export const isFragments = ({ kind }: DocumentObject): boolean => kind.endsWith('.FeatureBooleanFragments');
export const isSlice = ({ kind }: DocumentObject): boolean => kind.endsWith('.FeatureSlice');
export const isFilter = ({ kind }: DocumentObject): boolean => kind.endsWith('._CompoundFilter');
export const isLink = ({ type }: DocumentObject): boolean => /^App::Link(Element)?(Python)?$/.test(type);
export const isClone = ({ kind }: DocumentObject): boolean => /\._?Clone$/.test(kind);

export const objectsAt = (object: DocumentObject, ...properties: string[]): DocumentObject[] =>
  properties.flatMap((property) => object.links(property).map((link) => link.object));

/** What a binder copies, if that is one object or elements of one. */
export function boundBy(binder: DocumentObject): Link | undefined {
  const links = isBinder(binder) ? binder.links('Support') : [];
  const [first] = links;
  if (!first || links.some(({ object }) => object !== first.object)) return undefined;
  return { object: first.object, elements: links.flatMap(({ elements }) => elements) };
}

/** Returns the sketch that an object's curves come from, and whether all of its curves are used. */
export function sketchBehind(link: Link): { sketch: DocumentObject; isWhole: boolean } | undefined {
  const seen = new Set([link.object]);
  let isWhole = link.elements.length === 0;
  for (const object of seen) {
    if (object.type === SKETCH) return { sketch: object, isWhole };
    const source = isFragments(object) ? object.link('Objects') : (boundBy(object) ?? object.link('Sources'));
    if (source) seen.add(source.object);
    isWhole &&= source?.elements.length === 0;
  }
  return undefined;
}

/** Returns the object whose shape this one passes on unchanged. */
export function passedOnBy(object: DocumentObject): DocumentObject | undefined {
  if (object.type === BODY) return object.link('Tip')?.object;
  if (object.type === 'PartDesign::FeatureBase' || object.flag('Suppressed'))
    return object.link('BaseFeature')?.object;
  if (object.type === 'Part::Refine' || object.type === 'Part::Reverse') return object.link('Source')?.object;
  const bound = boundBy(object);
  if (!bound || bound.elements.length > 0 || isReference(bound.object)) return undefined;
  const isProfile = object.flag('MakeFace') && sketchBehind(bound) !== undefined;
  return isProfile ? undefined : bound.object;
}

/** Returns the object that originally made this object's shape. */
export function coreOf(start: DocumentObject): DocumentObject {
  const seen = new Set([start]);
  for (const object of seen) {
    const source = passedOnBy(object);
    if (source && (object.type !== BODY || isIdentity(object.placement))) seen.add(source);
  }
  return [...seen].at(-1)!;
}

/** Returns the operands of a boolean, with the base first. */
export function operandsOf(object: DocumentObject): DocumentObject[] {
  if (object.type === 'PartDesign::Boolean') return objectsAt(object, 'BaseFeature', 'Group', 'Bodies');
  return /^Part::(Cut|Fuse|Common|MultiFuse|MultiCommon)$/.test(object.type)
    ? objectsAt(object, 'Base', 'Tool', 'Shapes')
    : [];
}

/** What a boolean does with its operands. */
export function operationOf(boolean: DocumentObject): 'add' | 'cut' | 'intersect' {
  const word = boolean.has('Type') ? boolean.choice('Type', ['Fuse', 'Cut', 'Common']) : boolean.type;
  if (word?.endsWith('Cut')) return 'cut';
  return word?.endsWith('Common') ? 'intersect' : 'add';
}

/** The object that a link, a clone or an array shows in another place. */
export function originalOf(copy: DocumentObject): DocumentObject | undefined {
  if (isClone(copy)) return copy.link('Objects')?.object;
  return objectsAt(copy, 'LinkedObject', 'BaseFeature', 'Base')[0];
}

export const isCutting = ({ type }: DocumentObject): boolean => /Pocket|Groove|Hole|Subtractive/.test(type);

/** The index of "two lengths" and of "two angles" in the list of types. */
const TWO_SIZES = 4;

/** Returns the sides of a pad or a revolution. From FreeCAD 1.1, this is a separate property. */
export function sidesOf(object: DocumentObject): 'one' | 'two' | 'symmetric' {
  const sides = object.choice('SideType', ['one', 'two', 'symmetric']) ?? 'one';
  if (sides !== 'one') return sides;
  if (object.number('Type') === TWO_SIZES) return 'two';
  return object.flag('Midplane') ? 'symmetric' : 'one';
}
