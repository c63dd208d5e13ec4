/** What the SELECT_Object commands of a neutral macro come to in our history. */
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { newFeatureId, type FeatureId } from '../../../shared/history/ids.ts';
import {
  keyedByName,
  type FaceRef,
  type PlaneRef,
  type TopoRef,
} from '../../../shared/history/references.ts';
import type { HistoryBuilder } from '../common/reading/history-builder.ts';
import type { Made } from '../common/reading/made.ts';
import { edgesAround } from '../common/neighbours.ts';
import { lostPick, type NamedPick } from '../common/reading/picks.ts';
import { parseEntity } from './entities.ts';
import { NameBook } from './persistent-names.ts';
import { elementsSelected, type ElementSelection } from './selected-elements.ts';
import type { XmlCommand } from './xml-commands.ts';

interface Selection extends ElementSelection {
  readonly type?: (typeof TYPES)[number];
}

const TYPES = ['OBJECT', 'FEATURE', 'FACE', 'EDGE', 'VERTEX', 'SKETCHSEGMENT'] as const;
const ELEMENT_TYPES = new Set<Selection['type']>(['FACE', 'EDGE', 'VERTEX']);
const ORIGIN_PLANES = new Map<string, 'XY' | 'YZ' | 'ZX'>([
  ['xyplane', 'XY'],
  ['yzplane', 'YZ'],
  ['zxplane', 'ZX'],
]);
/** TransCAD's name for its one solid. */
const BODY = 'PartBody';

export class Selections {
  readonly #names = new NameBook();
  readonly #builder: HistoryBuilder;
  readonly #selections = new Map<string, Selection>();
  /** One command may have become several features. */
  readonly #objects = new Map<string, readonly FeatureId[]>();

  constructor(builder: HistoryBuilder) {
    this.#builder = builder;
  }

  select(command: XmlCommand): void {
    const point: Vec3 = command.has('picking_point') ? command.point('picking_point') : v3.ZERO;
    this.#selections.set(command.name, {
      type: command.choice('type_edit', TYPES),
      entity: command.text('entity'),
      ...(v3.length(point) > 0 && { point }),
    });
  }

  enter(title: string, made: readonly Made[]): void {
    if (made.length === 0) return;
    this.#objects.set(
      title,
      made.map(({ feature }) => feature.id),
    );
    this.#names.enter(title, made);
  }

  /** A reference that no SELECT_Object defines is taken for the name of the thing itself. */
  entity(reference: string): string {
    return this.#selection(reference).entity;
  }

  isBody(reference: string): boolean {
    return this.entity(reference) === BODY && !this.#objects.has(BODY);
  }

  /** Where the file names something that it never made, the id is that of no feature, and so fails its user alone. */
  features(reference: string): readonly FeatureId[] {
    const found = this.#objects.get(this.entity(reference));
    if (found) return found;
    this.#builder.remark(
      'unsupported',
      `It refers to "${this.entity(reference)}", which the file does not define.`,
    );
    return [newFeatureId()];
  }

  feature(reference: string): FeatureId {
    return this.features(reference)[0]!;
  }

  plane(reference: string): PlaneRef {
    const { type, entity } = this.#selection(reference);
    if (ELEMENT_TYPES.has(type)) return this.flatFace(reference);
    const plane = this.#objects.has(entity) ? undefined : ORIGIN_PLANES.get(entity.toLowerCase());
    return plane ? { kind: 'origin', plane } : { kind: 'datum', feature: this.feature(reference) };
  }

  /** Whether it is a face of a feature that we have, named in a form that we do not know. */
  isObscureFace(reference: string): boolean {
    const { type, entity, point } = this.#selection(reference);
    return (
      ELEMENT_TYPES.has(type) && !point && parseEntity(entity).some((face) => this.#names.isObscure(face))
    );
  }

  /** A face that gives a plane. Where its name has one meaning, its pieces all give the same and nothing is built. */
  flatFace(reference: string): FaceRef {
    const [face] = parseEntity(this.entity(reference));
    const [name, another] = this.#names.ours({ basics: face!.basics.slice(0, 1) });
    return { kind: 'face', name: name && !another ? name : this.#elements('face', reference)[0]!.name };
  }

  picks<K extends 'face' | 'edge'>(kind: K, references: readonly string[]) {
    const picks = references.flatMap((reference) => {
      const selectsFace = kind === 'edge' && this.#selection(reference).type === 'FACE';
      return selectsFace ? this.#rimOf(reference) : this.#elements(kind, reference);
    });
    return keyedByName(picks) as Record<string, NamedPick<K>>;
  }

  /** Never empty: a pick that nothing answers to is kept, for the user to make again. */
  #elements(kind: 'face' | 'edge', reference: string): TopoRef[] {
    const selection = this.#selection(reference);
    const picks = elementsSelected(kind, selection, this.#names, this.#builder);
    return picks.length > 0 ? picks : [this.#builder.lose(kind, selection.entity)];
  }

  /** A face given to a fillet stands for its edges. */
  #rimOf(reference: string): TopoRef[] {
    const faces = this.#elements('face', reference);
    const { stage } = this.#builder;
    const edges = edgesAround(
      faces.flatMap((face) => stage.resolve(face)),
      stage,
    );
    return edges.length > 0 ? edges : [lostPick('edge', this.entity(reference))];
  }

  #selection(reference: string): Selection {
    return this.#selections.get(reference) ?? { entity: reference };
  }
}
