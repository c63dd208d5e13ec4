/** Resolves the SELECT_Object commands of a neutral macro to features, planes, faces and edges of the history. */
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
import { FaceNameMap } from './persistent-names.ts';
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
  readonly #names = new FaceNameMap();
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

  /** Returns the name of the selected object. A reference that no SELECT_Object defines is read as that name itself. */
  entity(reference: string): string {
    return this.#selection(reference).entity;
  }

  isBody(reference: string): boolean {
    return this.entity(reference) === BODY && !this.#objects.has(BODY);
  }

  /**
   * Returns the features that a reference names. An undefined name gives an unused id, so only the feature that uses it
   * fails.
   */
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

  /** Tells whether the reference is to a face of a known feature, with a name in an unknown form. */
  hasUnknownFaceName(reference: string): boolean {
    const { type, entity, point } = this.#selection(reference);
    return (
      ELEMENT_TYPES.has(type) &&
      !point &&
      parseEntity(entity).some((face) => this.#names.hasUnknownForm(face))
    );
  }

  /**
   * Returns a face that is used as a plane. If its name is unambiguous, any piece gives the same plane, so no build is
   * needed.
   */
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

  /** Returns at least one pick. A pick that matches nothing is kept, so that the user can pick again. */
  #elements(kind: 'face' | 'edge', reference: string): TopoRef[] {
    const selection = this.#selection(reference);
    const picks = elementsSelected(kind, selection, this.#names, this.#builder);
    return picks.length > 0 ? picks : [this.#builder.lose(kind, selection.entity)];
  }

  /** Returns the edges around a face. A face that is given to a fillet means these edges. */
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
