/** A CATScript being written: its variables, and the references that commands pass to each other. */
import type { Measure } from '../../../../shared/geometry/expression.ts';
import type { BodyId } from '../../../../shared/history/ids.ts';
import type { PlaneRef } from '../../../../shared/history/references.ts';
import type { FeatureTrace, PickedElement } from '../../../modelling/regeneration/trace.ts';
import type { Program } from '../../common/commands/command.ts';
import type { Formulas } from '../../common/commands/formulas.ts';
import { MacroBuilder } from '../../common/commands/macro-builder.ts';
import type { Formula, Sizes } from '../../common/commands/sizes.ts';
import { call, quoted, spell, type Argument } from '../../common/commands/visual-basic.ts';
import { catiaFields } from './fields.ts';

export const MAIN_BODY = 'body';
export const NO_REFERENCE = 'part.CreateReferenceFromName("")';
/** A placeholder in millimetres, for a size that CATIA requires but does not use. */
export const UNUSED_SIZE = 10;

export const referenceTo = (object: string): string => call('part.CreateReferenceFromObject', object);

/** The key of a sketch's curve among a script's objects. */
export const curveKey = (sketch: string, curve: string): string => `${sketch}.${curve}`;

export class Script extends MacroBuilder {
  readonly program: Program;
  readonly formulas: Formulas;
  /** The variable that holds each command's result, by id. */
  readonly objects = new Map<string, string>();
  /** The variable that holds each solid body. */
  readonly bodies = new Map<BodyId, string>();
  /** The active body (CATIA's "in work" object), which receives new features. */
  body = MAIN_BODY;
  readonly #counts = new Map<string, number>([[MAIN_BODY, 1]]);

  constructor(program: Program, formulas: Formulas) {
    super(catiaFields);
    this.program = program;
    this.formulas = formulas;
  }

  /** Puts an object in a new variable, named as the recorder would name it. */
  define(stem: string, expression: string): string {
    const count = (this.#counts.get(stem) ?? 0) + 1;
    this.#counts.set(stem, count);
    this.write(`Set ${stem}${count} = ${expression}`);
    return `${stem}${count}`;
  }

  /** Creates a Part Design feature, such as a `Pad`. */
  shape(kind: string, ...args: readonly Argument[]): string {
    const stem = kind.charAt(0).toLowerCase() + kind.slice(1).replace(/(From\w+|\d)$/, '');
    return this.define(stem, call(`shapes.AddNew${kind}`, ...args));
  }

  /** Creates a plane, a line or a surface. These must be inserted into the tree explicitly. */
  wireframe(stem: string, kind: string, ...args: readonly Argument[]): string {
    const object = this.define(stem, call(`wireframe.AddNew${kind}`, ...args));
    this.write(`${this.body}.InsertHybridShape ${object}`);
    return object;
  }

  assign(object: string, properties: Readonly<Record<string, Argument | undefined>>): void {
    for (const [property, value] of Object.entries(properties)) {
      if (value !== undefined) this.write(`${object}.${property} = ${spell(value)}`);
    }
  }

  /**
   * Returns the formula as a string in CATIA's language, or undefined if it uses no variable or a function that CATIA
   * lacks.
   */
  formula(sizes: Sizes, formula: Formula, measure: Measure): string | undefined {
    const text = sizes.spell(formula, (syntax) => this.formulas.spell(syntax, measure));
    return text && quoted(text);
  }

  /** Binds a parameter to a formula. `formula` is macro code that gives a string. */
  drive(parameter: string, formula: string | undefined): void {
    if (!formula) return;
    const name = `"Formula.${(this.#counts.get('formula') ?? 0) + 1}"`;
    this.define('formula', call('part.Relations.CreateFormula', name, '""', parameter, formula));
  }

  object(id: string): string {
    return this.objects.get(id)!;
  }

  /** Finds all picks before the feature is made, while the solid is still in the state in which they were picked. */
  picks(elements: readonly PickedElement[] = []): string[] {
    return elements.map(({ kind, point, body }) =>
      this.define(kind, call(kind === 'face' ? 'FaceAt' : 'EdgeAt', ...point, this.bodies.get(body)!)),
    );
  }

  /** The first piece of what a field picks. */
  pick({ picks }: FeatureTrace, field: string): string {
    return this.picks(picks[field]?.slice(0, 1))[0]!;
  }

  plane(ref: PlaneRef, trace: FeatureTrace, field: string): string {
    if (ref.kind === 'origin') return referenceTo(`part.OriginElements.Plane${ref.plane}`);
    return ref.kind === 'datum' ? referenceTo(this.object(ref.feature)) : this.pick(trace, field);
  }
}
