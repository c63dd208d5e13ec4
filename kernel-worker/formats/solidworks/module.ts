/**
 * A SolidWorks macro being written: the keys of what it has made, and the ways to select. A selection's mark tells the
 * next call what it is for, by numbers that the help gives for each call.
 */
import { leastBy } from '../../../shared/collections.ts';
import type { Measure } from '../../../shared/geometry/expression.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { BodyId } from '../../../shared/history/ids.ts';
import type { PlaneRef } from '../../../shared/history/references.ts';
import { distanceTo, solidMass, type Mass } from '../../occt/measure.ts';
import type { Solid } from '../../occt/shape.ts';
import type { PickedElement } from '../../modelling/regeneration/trace.ts';
import { commandsOf, type Command, type Program } from '../common/commands/command.ts';
import type { Formulas } from '../common/commands/formulas.ts';
import { MacroBuilder } from '../common/commands/macro-builder.ts';
import type { Formula, Sizes } from '../common/commands/sizes.ts';
import { decimal, namesIn } from '../common/commands/spelling.ts';
import { call, list, quoted, SELECTION_REACH, type Argument } from '../common/commands/visual-basic.ts';
import { solidworksFields } from './fields.ts';

/** Positions in the tree. The planes have our axes and face the same way as ours. */
const ORIGIN_PLANES = { XY: 1, ZX: 2, YZ: 3 };
/** SolidWorks uses these to separate the parts of a name. */
const FORBIDDEN_IN_NAMES = /[@/\p{Cc}]/gu;

export const metres = (millimetres: number): string => `${decimal(millimetres)} * MM`;
export const radians = (degrees: number): string => `${decimal(degrees)} * DEG`;
const IN_SYSTEM_UNITS = { length: metres, angle: radians, number: decimal };

export const bodyAt = ({ center, size }: Mass): string => call('BodyAt', ...center, size);

/** Hands out keys for a VBA collection, which would take two ids that differ only in letter case for one. */
export class Keys {
  readonly #prefix: string;
  readonly #keys = new Map<string, string>();

  constructor(prefix: string) {
    this.#prefix = prefix;
  }

  /** As a string literal. */
  of(id: string): string {
    const key = this.#keys.get(id) ?? `"${this.#prefix}${this.#keys.size + 1}"`;
    this.#keys.set(id, key);
    return key;
  }
}

export class Module extends MacroBuilder {
  readonly program: Program;
  readonly formulas: Formulas;
  readonly keys = new Keys('f');
  /** The one being written. */
  command!: Command;
  /** Whether there is more than one body before it, so that it must say which it means. */
  hasSeveralBodies = false;
  readonly #names: ReadonlyMap<string, string>;
  readonly #bodies = new Set<BodyId>();
  /** The lines of sketches that commands take as an axis. */
  readonly #lines: readonly { sketch: string; curve: string }[];

  constructor(program: Program, formulas: Formulas) {
    super(solidworksFields);
    this.program = program;
    this.formulas = formulas;
    this.#names = namesIn(program, FORBIDDEN_IN_NAMES);
    this.#lines = commandsOf(program).flatMap((command) =>
      Object.values(command).filter((field) => field?.kind === 'curve'),
    );
  }

  begin(command: Command): void {
    const name = this.#names.get(command.id);
    if (name !== command.name) this.remark('editable', `It is named "${name}" there.`);
    this.command = command;
    this.hasSeveralBodies = this.#bodies.size > 1;
    if (command.trace.beganBody && command.trace.solids > 0) this.#bodies.add(command.id);
    if (command.type === 'combine') for (const id of Object.values(command.tools)) this.#bodies.delete(id);
  }

  /** A statement that calls a procedure. */
  run(procedure: string, ...args: readonly Argument[]): void {
    this.write(`  ${procedure} ${list(...args)}`.trimEnd());
  }

  /** The name of the command's own feature or, given a role, of a further one. */
  title(role?: string): string {
    const name = this.#names.get(this.command.id)!;
    return quoted(role ? `${name} (${role})` : name);
  }

  key(role?: string): string {
    return this.keys.of(role ? `${this.command.id} ${role}` : this.command.id);
  }

  /** Names the feature that an expression makes, and halts the macro if it makes none. Returns its key. */
  keep(expression: string, role?: string): string {
    this.run('Keep', this.key(role), this.title(role), expression);
    return this.key(role);
  }

  /**
   * For a call whose sense cannot be known beforehand. `make` selects and gives the call for `attempt` 0 or 1, and the
   * first `trial` that passes the check is kept.
   */
  keepEither(make: () => string, check: string): void {
    this.write('  Dim attempt', '  For attempt = 0 To 1');
    this.write(`  Set trial = ${make()}`, `  If ${check} Then Exit For`, '  Discard', '  Next');
    this.keep('trial');
  }

  /** One that is zero has no side for a formula to move it to. */
  drive(dimension: string, sizes: Sizes, formula: Formula, measure: Measure): void {
    const size = sizes.value(formula);
    const text = size > 0 && sizes.spell(formula, (syntax) => this.formulas.spell(syntax, measure));
    if (text) this.run('Drive', dimension, IN_SYSTEM_UNITS[measure](size), quoted(text));
  }

  axesIn(sketch: string): Set<string> {
    return new Set(this.#lines.flatMap((line) => (line.sketch === sketch ? line.curve : [])));
  }

  /** For a line of a sketch, or for the one line of a datum axis. */
  lineKey(owner: string, curve = 'line'): string {
    return this.keys.of(`${owner}.${curve}`);
  }

  /** Each is a body of its own in SolidWorks. */
  solidsOf(body: BodyId | undefined, when: 'before' | 'after' = 'before'): readonly Solid[] {
    return this.program.built[when](this.command.id).bodies.find(({ id }) => id === body)!.shape.solids;
  }

  pickSolids(solids: readonly Solid[], mark: number): void {
    for (const solid of solids) this.run('PickBody', bodyAt(solidMass(solid)), mark);
  }

  pickFeature(id: string, mark: number): void {
    this.run('PickFeature', this.keys.of(id), mark);
  }

  pickElements(elements: readonly PickedElement[] | undefined, mark: number): void {
    for (const element of elements ?? []) {
      const finder = element.kind === 'face' ? 'FaceAt' : 'EdgeAt';
      this.run('Pick', call(finder, ...element.point, ...this.#ownerOf(element)), mark);
    }
  }

  /** The first piece of what a field picks. */
  pickField(field: string, mark: number): void {
    this.pickElements(this.command.trace.picks[field]?.slice(0, 1), mark);
  }

  pickPlane(ref: PlaneRef, field: string, mark: number): void {
    if (ref.kind === 'origin') this.run('PickOriginPlane', ORIGIN_PLANES[ref.plane], mark);
    else if (ref.kind === 'datum') this.pickFeature(ref.feature, mark);
    else this.pickField(field, mark);
  }

  /** An expression for `reversed`, allowing for a datum plane that SolidWorks has facing the other way. */
  against(ref: PlaneRef, normal: Vec3, reversed: boolean): Argument {
    if (ref.kind !== 'datum') return reversed;
    return `${reversed ? 'Not ' : ''}${call('FacesAway', this.keys.of(ref.feature), ...normal)}`;
  }

  /** Its body, where another body has a face or an edge in the same place. */
  #ownerOf({ kind, point, body }: PickedElement): string[] {
    const stage = this.hasSeveralBodies && this.program.built.before(this.command.id);
    if (!stage || stage.locate(kind, point, SELECTION_REACH).length < 2) return [];
    return [bodyAt(solidMass(leastBy(this.solidsOf(body), (solid) => distanceTo(solid, point))!))];
  }
}
