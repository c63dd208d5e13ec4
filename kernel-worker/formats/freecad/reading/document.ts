/** The objects of a FreeCAD document and their properties. A property that is missing or malformed reads as empty. */
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import { limits } from '../../../../shared/limits.ts';
import { InputError } from '../../../../shared/result.ts';
import { binaryBrepAsText } from '../../../occt/exchange/binary-brep.ts';
import type { Archive } from './archive.ts';
import { readPlacement, type Placement } from './placement.ts';
import { childOf, childrenOf, numberAt, parseRoot, propertiesOf, vectorAt, type XmlElement } from './xml.ts';

/** The limit on objects. Each body has eight extra objects for its origin. */
const MAX_OBJECTS = 4 * limits.features;

const PLACEMENT_OF = /\b(\w+)\.Placement\b/g;

/** An object, or some of its elements, such as `Face3`. */
export interface Link {
  readonly object: DocumentObject;
  readonly elements: readonly string[];
}

export class DocumentObject {
  private readonly properties: ReadonlyMap<string, XmlElement | undefined>;
  private readonly shapes = new Map<string, Uint8Array | undefined>();

  constructor(
    readonly name: string,
    readonly type: string,
    element: XmlElement,
    private readonly objects: ReadonlyMap<string, DocumentObject>,
    private readonly archive: Archive,
  ) {
    this.properties = propertiesOf(element);
  }

  get label(): string {
    return (this.text('Label') || this.name).slice(0, limits.nameLength) || 'Object';
  }

  get placement(): Placement {
    return readPlacement(this.element('Placement'));
  }

  /** The class behind a Python feature, such as `Array`; otherwise its type. */
  get kind(): string {
    const { module, class: name } = this.element('Proxy')?.attributes ?? {};
    return module && name ? `${module}.${name}` : this.type;
  }

  has(property: string): boolean {
    return this.properties.has(property);
  }

  element(property: string): XmlElement | undefined {
    return this.properties.get(property);
  }

  text(property: string): string {
    return this.element(property)?.attributes.value ?? '';
  }

  number(property: string, fallback = 0): number {
    return numberAt(this.element(property), 'value', fallback);
  }

  flag(property: string): boolean {
    return this.text(property) === 'true';
  }

  vector(property: string): Vec3 {
    return vectorAt(this.element(property), 'value');
  }

  /** Reads an enumeration, which is stored as an index. */
  choice<const T extends string>(property: string, options: readonly T[]): T | undefined {
    return options[this.number(property)];
  }

  /** Returns the shape as B-rep text, also if it was saved as binary. An object that failed in FreeCAD has none. */
  shape(property = 'Shape'): Uint8Array | undefined {
    if (!this.shapes.has(property)) {
      const bytes = this.file(property);
      const isBinary = this.element(property)?.attributes.file?.endsWith('.bin');
      this.shapes.set(property, bytes && isBinary ? binaryBrepAsText(bytes) : bytes);
    }
    return this.shapes.get(property);
  }

  /** The bytes of a property that is stored in an entry of its own. */
  file(property: string): Uint8Array | undefined {
    const bytes = this.archive.get(this.element(property)?.attributes.file ?? '');
    return bytes?.length ? bytes : undefined;
  }

  /** Returns the expressions, by the path of the property that each one drives. */
  formulas(): Map<string, string> {
    const bound = childrenOf(this.element('ExpressionEngine'), 'Expression');
    return new Map(
      bound.map(({ attributes }) => [attributes.path?.replace(/^\./, '') ?? '', attributes.expression ?? '']),
    );
  }

  /** Returns the objects whose placements the expression at `path` uses. Without a path, it looks at all expressions. */
  placedBy(path?: string): DocumentObject[] {
    const formulas = this.formulas();
    const text = path === undefined ? [...formulas.values()].join(' ') : (formulas.get(path) ?? '');
    return [...text.matchAll(PLACEMENT_OF)].flatMap(([, name]) => this.objects.get(name!) ?? []);
  }

  link(property: string): Link | undefined {
    return this.links(property)[0];
  }

  /** Returns the links of any type of link property. Links to other documents are left out. */
  links(property: string): Link[] {
    const holder = this.element(property);
    if (!holder?.name.includes('Link')) return [];
    return (holder.name.endsWith('List') ? childrenOf(holder) : [holder]).flatMap((each) => {
      const { value, obj, name, sub, file } = each.attributes;
      const object = file ? undefined : this.objects.get(obj ?? name ?? value ?? '');
      const paths = [sub, ...childrenOf(each, 'Sub').map(({ attributes }) => attributes.value)];
      return object
        ? this.follow(
            object,
            paths.flatMap((path) => path || []),
          )
        : [];
    });
  }

  /** Every link, with the property that holds it. */
  allLinks(): (Link & { property: string })[] {
    return [...this.properties.keys()].flatMap((property) =>
      this.links(property).map((link) => ({ ...link, property })),
    );
  }

  /** A path such as `Pad.Face3` passes through a container to an object within it. */
  private follow(start: DocumentObject, paths: readonly string[]): Link {
    const inner = this.objects.get(paths[0]?.split('.').at(-2) ?? '');
    return { object: inner ?? start, elements: paths.flatMap((path) => path.split('.').at(-1) || []) };
  }
}

/** Returns the objects by name, in the order of the file. */
export function readObjects(archive: Archive): Map<string, DocumentObject> {
  const bytes = archive.get('Document.xml');
  const root = bytes && parseRoot('Document.xml', bytes);
  if (root?.name !== 'Document')
    throw new InputError('This is not a FreeCAD document: it has no Document.xml.');
  const declared = childrenOf(childOf(root, 'Objects'), 'Object');
  if (declared.length > MAX_OBJECTS)
    throw new InputError(`The document has more than ${MAX_OBJECTS} objects, which is the limit.`);
  const types = new Map(declared.map(({ attributes }) => [attributes.name, attributes.type]));
  const objects = new Map<string, DocumentObject>();
  for (const element of childrenOf(childOf(root, 'ObjectData'), 'Object')) {
    const { name } = element.attributes;
    const type = types.get(name);
    if (name && type) objects.set(name, new DocumentObject(name, type, element, objects, archive));
  }
  return objects;
}
