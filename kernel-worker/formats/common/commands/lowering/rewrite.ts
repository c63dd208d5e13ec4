/**
 * The history while it is rewritten ("lowered") into neutral commands. It is a real history, so the kernel can build
 * and check it.
 */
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

/** Names and ids are cut to these lengths, to leave room for a suffix. */
const NAME_STEM = limits.nameLength - 40;
export const ID_STEM = 30;

/** Abandons the feature being rewritten. The message tells the user why it is left out. */
export class Untranslatable extends Error {}

/** A command that has no id or name yet. */
export type Recipe<Of extends FeatureType = FeatureType> = {
  [T in Of]: readonly [type: T, fields: FeatureInput<T>];
}[Of];

/** For a command that makes a solid. */
export type ToolRecipe = Recipe<'extrude' | 'revolve' | 'sweep' | 'loft' | 'helix'>;

/** What one feature of the history has become. */
export interface RewrittenFeature {
  readonly source: FeatureTrace;
  readonly sizes: Sizes | undefined;
  readonly remarks: Remark[];
  features: Feature[];
  /** The role of each extra command that was emitted for it. */
  readonly roles: string[];
}

export class Rewrite extends WorkingHistory {
  readonly dialect: Dialect;
  readonly rewritten: RewrittenFeature[] = [];
  /** Maps the id of each solid body in the original history to its id in the rewritten one. */
  readonly bodies = new Map<BodyId, BodyId>();
  /** True while all face and edge names match the original. It becomes false once a solid is made in a different way. */
  namesMatch = true;
  readonly #source: MacroSource;
  #current!: RewrittenFeature;

  constructor(source: MacroSource, dialect: Dialect) {
    super(source.regenerator);
    this.dialect = dialect;
    this.#source = source;
  }

  protected override get settings() {
    return { variables: this.#source.history.variables, barred: this.#source.barred };
  }

  override get features(): Feature[] {
    return this.rewritten.flatMap(({ features }) => features);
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

  /** Returns the commands written so far that build, by id. */
  commands(): Map<string, Command> {
    const built = this.build().traces.flatMap((trace) => commandOf(trace) ?? []) as Command[];
    return new Map(built.map((command) => [command.id, command]));
  }

  /** Starts a feature. All commands that are emitted from now on belong to it. */
  begin(source: FeatureTrace, sizes: Sizes | undefined): void {
    this.#current = { source, sizes, features: [], remarks: [], roles: [] };
    this.rewritten.push(this.#current);
  }

  abandon(reason: string): void {
    const { source, remarks } = this.#current;
    this.#current.features = [];
    remarks.splice(0, Infinity, { fidelity: 'unsupported', note: reason });
    this.bodies.delete(source.stored.id);
    this.namesMatch = false;
  }

  override remark(fidelity: Fidelity, note: string): void {
    this.#current.remarks.push({ fidelity, note });
  }

  /** Emits the main command of the feature, with the feature's id and name. */
  emit<T extends FeatureType>(type: T, fields: FeatureInput<T>): FeatureId {
    const { id, name } = this.#current.source.stored;
    return this.#append(type, { ...fields, id, name });
  }

  /**
   * Emits an extra command, named after the feature. Its id is the same on every run, so that the kernel's cache is
   * reused.
   */
  emitExtra<T extends FeatureType>(type: T, role: string, fields: FeatureInput<T>): FeatureId {
    const { source, roles } = this.#current;
    const id = `${source.stored.id.slice(0, ID_STEM)}--${roles.push(role)}`;
    const count = roles.filter((each) => each === role).length;
    const name = `${source.stored.name.slice(0, NAME_STEM)} ${role}${count > 1 ? ` ${count}` : ''}`;
    return this.#append(type, { ...fields, id, name });
  }

  /** Removes the last command. */
  withdraw(): void {
    this.#current.features.pop();
  }

  replace(feature: Feature): void {
    for (const { features } of this.rewritten) {
      const index = features.findIndex(({ id }) => id === feature.id);
      if (index >= 0) features[index] = feature;
    }
  }

  /** Writes every command again, in order. `write` sees only the commands before it. Use this only inside `attempt`. */
  revise(write: (feature: Feature, keep: (feature: Feature) => void) => void): void {
    const earlier = this.rewritten.map((entry) => entry.features.splice(0));
    for (const [index, entry] of this.rewritten.entries()) {
      this.#current = entry;
      for (const feature of earlier[index]!) write(feature, (kept) => entry.features.push(kept));
    }
  }

  /** Runs `write`, and undoes its changes if it returns false or throws `Untranslatable`. */
  attempt(write: () => boolean): boolean {
    const earlier = this.rewritten.map(({ features, remarks, roles }) => ({
      features: [...features],
      remarks: [...remarks],
      roles: [...roles],
    }));
    try {
      if (write()) return true;
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error;
    }
    for (const [index, entry] of this.rewritten.entries()) Object.assign(entry, earlier[index]);
    this.#current = this.rewritten.at(-1)!;
    return false;
  }

  #append<T extends FeatureType>(type: T, fields: FeatureInput<T>): FeatureId {
    const kept = withoutLostFields(type, fields, this.dialect.fields);
    const feature = this.create(type, kept, (message) => new Untranslatable(message));
    this.#current.features.push(feature);
    return feature.id;
  }
}
