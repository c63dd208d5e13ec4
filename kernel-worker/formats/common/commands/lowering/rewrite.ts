/** The history being rewritten into neutral commands. It is a real history, so the kernel can build and check it. */
import type { Feature, FeatureInput, FeatureType } from '../../../../../shared/history/feature.ts';
import type { BodyId, FeatureId } from '../../../../../shared/history/ids.ts';
import type { Fidelity } from '../../../../../shared/protocol/formats.ts';
import { limits } from '../../../../../shared/limits.ts';
import type { Regeneration } from '../../../../modelling/regeneration/regeneration.ts';
import type { FeatureTrace } from '../../../../modelling/regeneration/trace.ts';
import { commandOf, type Command, type OptionalType } from '../command.ts';
import type { Ability, Dialect } from '../dialect.ts';
import { withoutLostFields } from '../../field-table.ts';
import type { Remark } from '../../remarks.ts';
import { WorkingHistory } from '../../working-history.ts';
import type { MacroSource } from '../macro-source.ts';
import type { Sizes } from '../sizes.ts';

/** Room in a name, and in an id, for what is put after it. */
const NAME_STEM = limits.nameLength - 40;
export const ID_STEM = 30;
/** The share by which volumes may differ and still count as equal. */
export const SAME_VOLUME = 1e-6;

/** Abandons the feature being rewritten. The message tells the user why it is left out. */
export class Untranslatable extends Error {}

/** A command that has no id or name yet. */
export type Recipe<Of extends FeatureType = FeatureType> = {
  [T in Of]: readonly [type: T, fields: FeatureInput<T>];
}[Of];

/** For a command that makes a solid. */
export type ToolRecipe = Recipe<'extrude' | 'revolve' | 'sweep' | 'loft' | 'helix'>;

/** What one feature of the history has become. */
export interface Draft {
  readonly source: FeatureTrace;
  readonly sizes: Sizes | undefined;
  readonly remarks: Remark[];
  features: Feature[];
  /** The role of each further command that it has had. */
  readonly roles: string[];
}

export class Rewrite extends WorkingHistory {
  readonly dialect: Dialect;
  readonly drafts: Draft[] = [];
  /** The id here of each solid body, by its id in the history. */
  readonly bodies = new Map<BodyId, BodyId>();
  /** Until a solid is made in another way than it was, every pick keeps its name. */
  namesHold = true;
  readonly #source: MacroSource;
  #current!: Draft;

  constructor(source: MacroSource, dialect: Dialect) {
    super(source.regenerator);
    this.dialect = dialect;
    this.#source = source;
  }

  protected override get settings() {
    return { variables: this.#source.history.variables, barred: this.#source.barred };
  }

  override get features(): Feature[] {
    return this.drafts.flatMap(({ features }) => features);
  }

  /** The history as it was modelled. */
  get originals(): readonly FeatureTrace[] {
    return this.#source.traces;
  }

  original(id: FeatureId): FeatureTrace {
    return this.originals.find(({ stored }) => stored.id === id)!;
  }

  has(wanted: OptionalType | Ability): boolean {
    return this.dialect.has.includes(wanted);
  }

  buildOriginal(): Regeneration {
    return this.#source.regenerator.build(this.#source);
  }

  /** Those written so far that build, by id. */
  commands(): Map<string, Command> {
    const built = this.build().traces.flatMap((trace) => commandOf(trace) ?? []) as Command[];
    return new Map(built.map((command) => [command.id, command]));
  }

  /** What is written from here on stands for this feature. */
  begin(source: FeatureTrace, sizes: Sizes | undefined): void {
    this.#current = { source, sizes, features: [], remarks: [], roles: [] };
    this.drafts.push(this.#current);
  }

  abandon(reason: string): void {
    const { source, remarks } = this.#current;
    this.#current.features = [];
    remarks.splice(0, Infinity, { fidelity: 'unsupported', note: reason });
    this.bodies.delete(source.stored.id);
    this.namesHold = false;
  }

  override remark(fidelity: Fidelity, note: string): void {
    this.#current.remarks.push({ fidelity, note });
  }

  /** The command that stands for the feature itself, under its id and name. */
  emit<T extends FeatureType>(type: T, fields: FeatureInput<T>): FeatureId {
    const { id, name } = this.#current.source.stored;
    return this.#append(type, { ...fields, id, name });
  }

  /** A further command, named after the feature. Its id is the same each time, which keeps the kernel's cache warm. */
  assist<T extends FeatureType>(type: T, role: string, fields: FeatureInput<T>): FeatureId {
    const { source, roles } = this.#current;
    const id = `${source.stored.id.slice(0, ID_STEM)}--${roles.push(role)}`;
    const count = roles.filter((each) => each === role).length;
    const name = `${source.stored.name.slice(0, NAME_STEM)} ${role}${count > 1 ? ` ${count}` : ''}`;
    return this.#append(type, { ...fields, id, name });
  }

  /** Takes back the last command. */
  withdraw(): void {
    this.#current.features.pop();
  }

  replace(feature: Feature): void {
    for (const { features } of this.drafts) {
      const index = features.findIndex(({ id }) => id === feature.id);
      if (index >= 0) features[index] = feature;
    }
  }

  /** Writes every command again, each on top of those before it alone. Only for use within `attempt`. */
  revise(write: (feature: Feature, keep: (feature: Feature) => void) => void): void {
    const earlier = this.drafts.map((draft) => draft.features.splice(0));
    for (const [index, draft] of this.drafts.entries()) {
      this.#current = draft;
      for (const feature of earlier[index]!) write(feature, (kept) => draft.features.push(kept));
    }
  }

  /** Takes back all that `write` does if it returns false or finds something untranslatable. */
  attempt(write: () => boolean): boolean {
    const earlier = this.drafts.map(({ features, remarks, roles }) => ({
      features: [...features],
      remarks: [...remarks],
      roles: [...roles],
    }));
    try {
      if (write()) return true;
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error;
    }
    for (const [index, draft] of this.drafts.entries()) Object.assign(draft, earlier[index]);
    this.#current = this.drafts.at(-1)!;
    return false;
  }

  #append<T extends FeatureType>(type: T, fields: FeatureInput<T>): FeatureId {
    const kept = withoutLostFields(type, fields, this.dialect.fields);
    const feature = this.create(type, kept, (message) => new Untranslatable(message));
    this.#current.features.push(feature);
    return feature.id;
  }
}
