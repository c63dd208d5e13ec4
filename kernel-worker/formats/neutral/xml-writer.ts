/** Writes neutral commands as XML, one element a line, and the selections that they refer to. */
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { FeatureId } from '../../../shared/history/ids.ts';
import type { PlaneRef } from '../../../shared/history/references.ts';
import type { Regeneration } from '../../modelling/regeneration/regeneration.ts';
import type { Stage } from '../../modelling/regeneration/stage.ts';
import type { FeatureTrace, PickedElement } from '../../modelling/regeneration/trace.ts';
import { MacroBuilder } from '../common/commands/macro-builder.ts';
import { decimal } from '../common/commands/spelling.ts';
import { FaceNameMap } from './persistent-names.ts';
import { entityOf } from './write-selections.ts';
import { neutralFields } from './fields.ts';

/** A list of numbers is a point; a list of strings repeats its element. */
type Content = string | number | boolean | readonly number[] | readonly string[];

/** TransCAD reads the children by position, so the order of the keys matters. */
export type Children = Readonly<Record<string, Content>>;

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

const escape = (text: string): string =>
  text.replace(/[&<>\t\n\r]/g, (mark) => ENTITIES[mark] ?? `&#${mark.charCodeAt(0)};`);

const isPoint = (content: Content): content is readonly number[] =>
  Array.isArray(content) && typeof content[0] === 'number';

function elements(tag: string, content: Content): string[] {
  if (isPoint(content)) {
    const [x = 0, y = 0, z = 0] = content;
    return [`<${tag}>${[x, y, z].flatMap((value) => elements('coordinates', value)).join('')}</${tag}>`];
  }
  if (typeof content === 'object') return content.flatMap((each) => elements(tag, each));
  return [`<${tag}>${typeof content === 'string' ? escape(content) : decimal(Number(content))}</${tag}>`];
}

export class XmlWriter extends MacroBuilder {
  readonly faceNames = new FaceNameMap();
  readonly #names: ReadonlyMap<string, string>;
  readonly #counts = new Map<string, number>();
  readonly #built: Regeneration;
  #stage: () => Stage;

  /** `names` maps command ids to their names in the file. `built` is the build of those commands. */
  constructor(names: ReadonlyMap<string, string>, built: Regeneration) {
    super(neutralFields);
    this.#names = names;
    this.#built = built;
    this.#stage = () => built.final;
  }

  /** Tells whether no edit can move the plane, so that its coordinates describe it completely. */
  isFixed(plane: PlaneRef): boolean {
    if (plane.kind !== 'datum') return plane.kind === 'origin';
    const datum = this.#built.traces.find(({ stored }) => stored.id === plane.feature)?.stored;
    return datum?.type === 'datumPlane' && datum.fixed !== undefined;
  }

  /** The selections that follow are made in the model as it is before this command. */
  begin(id: FeatureId): void {
    let stage: Stage | undefined;
    this.#stage = () => (stage ??= this.#built.before(id));
  }

  nameOf(id: string): string {
    return this.#names.get(id)!;
  }

  nextName(stem: 'Reference' | 'Constraint'): string {
    const count = (this.#counts.get(stem) ?? 0) + 1;
    this.#counts.set(stem, count);
    return stem + count;
  }

  command(tag: string, name: string, children: Children = {}): void {
    const lines = Object.entries({ result_object_name: name, ...children }).flatMap((child) =>
      elements(...child),
    );
    this.write(`<${tag}>`, ...lines.map((line) => `  ${line}`), `</${tag}>`);
  }

  select(type: string, entity: string, point: Vec3 = v3.ZERO): string {
    const name = this.nextName('Reference');
    this.command('SELECT_Object', name, { type_edit: type, entity, picking_point: point });
    return name;
  }

  selectObject(id: string): string {
    return this.select('OBJECT', this.nameOf(id));
  }

  /** Writes the selections. The picking point resolves an ambiguous name, such as two edges between the same faces. */
  selectElements(picked: readonly PickedElement[] = []): string[] {
    return picked.map((element) => {
      const { text, isCertain } = entityOf(element, this.faceNames, this.#stage);
      if (!isCertain) {
        this.remark(
          'approximated',
          "TransCAD's names cannot identify the picked face or edge, so only the picking point identifies it.",
        );
      }
      return this.select(element.kind.toUpperCase(), text, element.point);
    });
  }

  selectPlane(ref: PlaneRef, trace: FeatureTrace, field: string): string {
    if (ref.kind === 'origin') return this.select('OBJECT', `${ref.plane}Plane`);
    if (ref.kind === 'datum') return this.selectObject(ref.feature);
    return this.selectElements(trace.picks[field]?.slice(0, 1))[0]!;
  }
}
