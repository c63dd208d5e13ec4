/**
 * A SolidWorks macro while it is written: the keys of the objects that it has made, and the selection methods. A
 * selection's "mark" is a number from the API help that tells the next call what the selection is for.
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
import { call, list, quoted, SELECTION_RADIUS, type Argument } from '../common/commands/visual-basic.ts';
import { solidworksFields } from './fields.ts';

/** The positions of the origin planes in the tree. They have the same axes and normals as Inksolid's. */
const ORIGIN_PLANES = { XY: 1, ZX: 2, YZ: 3 };
/** SolidWorks uses these to separate the parts of a name. */
const FORBIDDEN_IN_NAMES = /[@/\p{Cc}]/gu;

export const metres = (millimetres: number): string => `${decimal(millimetres)} * MM`;
export const radians = (degrees: number): string => `${decimal(degrees)} * DEG`;
const IN_SYSTEM_UNITS = { length: metres, angle: radians, number: decimal };

export const bodyAt = ({ center, size }: Mass): string => call('BodyAt', ...center, size);

/** Creates keys for a VBA collection. Ids cannot be used directly, because VBA ignores letter case. */
export class Keys {
  readonly #prefix: string;
  readonly #keys = new Map<string, string>();

  constructor(prefix: string) {
    this.#prefix = prefix;
  }

  /** Returns the key as a string literal. */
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
  /** The command that is being written. */
  command!: Command;
  /** True if there are several bodies before the command, so it must select one. */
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
    if (name !== command.name) this.remark('editable', `It is renamed to "${name}" in SolidWorks.`);
    this.command = command;
    this.hasSeveralBodies = this.#bodies.size > 1;
    if (command.trace.beganBody && command.trace.solids > 0) this.#bodies.add(command.id);
    if (command.type === 'combine') for (const id of Object.values(command.tools)) this.#bodies.delete(id);
  }

  /** A statement that calls a procedure. */
  run(procedure: string, ...args: readonly Argument[]): void {
    this.write(`  ${procedure} ${list(...args)}`.trimEnd());
  }

  /** Returns the name of the command's main feature or, with a role, of an extra feature. */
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
   * Writes a call whose direction is not known in advance. `make` selects and returns the call for `attempt` 0 or 1.
   * The macro keeps the first `trial` that passes the check.
   */
  keepEither(make: () => string, check: string): void {
    this.write('  Dim attempt', '  For attempt = 0 To 1');
    this.write(`  Set trial = ${make()}`, `  If ${check} Then Exit For`, '  Discard', '  Next');
    this.keep('trial');
  }

  /** Binds a dimension to a formula. A zero dimension gets none, because it has no side to move to. */
  drive(dimension: string, sizes: Sizes, formula: Formula, measure: Measure): void {
    const size = sizes.value(formula);
    const text = size > 0 && sizes.spell(formula, (syntax) => this.formulas.spell(syntax, measure));
    if (text) this.run('Drive', dimension, IN_SYSTEM_UNITS[measure](size), quoted(text));
  }

  axesIn(sketch: string): Set<string> {
    return new Set(this.#lines.flatMap((line) => (line.sketch === sketch ? line.curve : [])));
  }

  /** Returns the key for a line of a sketch, or for the line of a datum axis. */
  lineKey(owner: string, curve = 'line'): string {
    return this.keys.of(`${owner}.${curve}`);
  }

  /** Returns the solids of a body. Each one is a separate body in SolidWorks. */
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

  /** Returns an expression for `reversed` that allows for a datum plane whose normal is opposite in SolidWorks. */
  against(ref: PlaneRef, normal: Vec3, reversed: boolean): Argument {
    if (ref.kind !== 'datum') return reversed;
    return `${reversed ? 'Not ' : ''}${call('FacesAway', this.keys.of(ref.feature), ...normal)}`;
  }

  /** Returns the element's body as an argument, if another body has a face or an edge in the same place. */
  #ownerOf({ kind, point, body }: PickedElement): string[] {
    const stage = this.hasSeveralBodies && this.program.built.before(this.command.id);
    if (!stage || stage.locate(kind, point, SELECTION_RADIUS).length < 2) return [];
    return [bodyAt(solidMass(leastBy(this.solidsOf(body), (solid) => distanceTo(solid, point))!))];
  }
}
