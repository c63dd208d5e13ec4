/** Reads the names and colours of a STEP file's solids, sheets and wireframes. The kernel reads only the geometry. */
import { append } from '../../../shared/collections.ts';
import { isList, ofKind, type Instance, type Value } from '../common/part21.ts';
import type { Rgb } from '../../occt/exchange/styled-body.ts';

export interface Appearance {
  readonly name?: string;
  readonly color?: Rgb;
}

const BODY_ENTITIES = new Set([
  'manifold_solid_brep',
  'brep_with_voids',
  'faceted_brep',
  'shell_based_surface_model',
  'geometric_curve_set',
  'geometric_set',
]);

const namedColors = new Map<string, Rgb>([
  ['red', [1, 0, 0]],
  ['green', [0, 1, 0]],
  ['blue', [0, 0, 1]],
  ['yellow', [1, 1, 0]],
  ['magenta', [1, 0, 1]],
  ['cyan', [0, 1, 1]],
  ['black', [0, 0, 0]],
  ['white', [1, 1, 1]],
]);

/** The placeholders that programs write when a shape has no name. */
const NO_NAME = /^(none|unknown|solid|compound|open cascade step translator.*|)$/i;
/** The number of references from a solid through its shell to its faces. */
const FACE_DEPTH = 2;
/** The number of references from a shape definition, through the product's definition and formation, to the product. */
const PRODUCT_DEPTH = 4;
/** From a styled item to its colour, the longest chain has seven links. */
const STYLE_DEPTH = 8;

function referencesIn(value: Value | undefined): number[] {
  if (isList(value)) return value.flatMap(referencesIn);
  const reference = ofKind(value, 'reference');
  return reference ? [reference.to] : (ofKind(value, 'typed')?.values.flatMap(referencesIn) ?? []);
}

function nameIn(value: Value | undefined): string | undefined {
  return typeof value === 'string' && !NO_NAME.test(value.trim()) ? value.trim() : undefined;
}

class StepFile {
  private readonly byEntity = new Map<string, Instance[]>();
  private readonly colors = new Map<number, Rgb>();
  private readonly products = new Map<number, string | undefined>();

  constructor(private readonly instances: ReadonlyMap<number, Instance>) {
    for (const instance of instances.values()) append(this.byEntity, instance.entity, instance);
    for (const { values } of [...this.all('styled_item'), ...this.all('over_riding_styled_item')]) {
      const color = this.below(values[1], STYLE_DEPTH).map(colorOf).find(Boolean);
      if (color) for (const item of referencesIn(values[2])) this.colors.set(item, color);
    }
    this.findProducts();
  }

  appearanceOf(body: Instance, isAlone: (product: string | undefined) => boolean): Appearance {
    const [own, product] = [nameIn(body.values[0]), this.productOf(body)];
    return { name: isAlone(product) ? (product ?? own) : (own ?? product), color: this.colorOf(body) };
  }

  productOf(body: Instance): string | undefined {
    return this.products.get(body.number);
  }

  /** A body has only one colour in Inksolid. If its faces have their own colours, it gets the most frequent one. */
  private colorOf(body: Instance): Rgb | undefined {
    const votes = new Map<string, Rgb[]>();
    for (const { number } of this.below(body.values, FACE_DEPTH)) {
      const color = this.colors.get(number);
      if (color) append(votes, String(color), color);
    }
    const [commonest] = [...votes.values()].sort((a, b) => b.length - a.length);
    return this.colors.get(body.number) ?? commonest?.[0];
  }

  private findProducts(): void {
    const byRepresentation = new Map<number, string | undefined>();
    for (const { values } of this.all('shape_definition_representation')) {
      const product = this.below(values[0], PRODUCT_DEPTH).find(({ entity }) => entity === 'product');
      const name = nameIn(product?.values[1]) ?? nameIn(product?.values[0]);
      for (const representation of referencesIn(values[1])) byRepresentation.set(representation, name);
    }
    for (const { values } of this.all('shape_representation_relationship')) {
      const related = referencesIn(values);
      const name = related.map((each) => byRepresentation.get(each)).find(Boolean);
      for (const each of related) byRepresentation.set(each, byRepresentation.get(each) ?? name);
    }
    for (const [representation, name] of byRepresentation) {
      for (const item of referencesIn(this.instances.get(representation)?.values))
        this.products.set(item, name);
    }
  }

  private all(entity: string): Instance[] {
    return this.byEntity.get(entity) ?? [];
  }

  /** Returns the instances that a value refers to, up to `depth` references away, nearest first. */
  private below(start: Value | undefined, depth: number): Instance[] {
    const found = new Set<Instance>();
    let level = [start];
    for (let step = 0; step < depth; step++) {
      const next = level.flatMap(referencesIn).flatMap((number) => this.instances.get(number) ?? []);
      level = next.filter((each) => !found.has(each) && found.add(each)).map(({ values }) => values);
    }
    return [...found];
  }
}

function colorOf({ entity, values }: Instance): Rgb | undefined {
  if (entity === 'draughting_pre_defined_colour') return namedColors.get(String(values[0]).toLowerCase());
  const channels = values.slice(1).filter((value) => typeof value === 'number');
  return entity === 'colour_rgb' && channels.length === 3 ? (channels as unknown as Rgb) : undefined;
}

/** Returns the appearance of each body, by the position of its record in the file, counted from 1. */
export function appearancesIn(instances: ReadonlyMap<number, Instance>): Map<number, Appearance> {
  const file = new StepFile(instances);
  const bodies = [...instances.values()].flatMap((body, index) =>
    BODY_ENTITIES.has(body.entity) ? [{ body, record: index + 1 }] : [],
  );
  const byProduct = new Map<string | undefined, Instance[]>();
  for (const { body } of bodies) append(byProduct, file.productOf(body), body);
  const isAlone = (product: string | undefined) => byProduct.get(product)?.length === 1;
  return new Map(bodies.map(({ body, record }) => [record, file.appearanceOf(body, isAlone)]));
}
