/**
 * Turns objects into features one by one. Each result is compared with the shape that FreeCAD stored, and where the
 * two differ, or the object has no reader, the stored shape is carried instead.
 */
import { formatNumber } from '../../../../shared/geometry/units.ts';
import type { BodyId, FeatureId } from '../../../../shared/history/ids.ts';
import type { Translation } from '../../../../shared/protocol/formats.ts';
import { fail, ok, type Result } from '../../../../shared/result.ts';
import { storedFingerprint, type Fingerprint } from '../../../occt/exchange/stored-shape.ts';
import { isHinge, readDatumLine } from './axes.ts';
import type { DocumentObject } from './document.ts';
import { Unreadable, type Ledger } from './ledger.ts';
import { allowanceFor, differenceFrom, SAME_SHAPE } from './likeness.ts';
import { addPlacement } from './moves.ts';
import { readDatumPlane } from './planes.ts';
import { readShape } from './readers.ts';
import { Guesses, Reading, type Conversion, type Made } from './reading.ts';
import { readSketch } from './sketch.ts';
import { isCutting, isDatumLine, isLink, SKETCH } from './structure.ts';
import { inputsOf, makesCopy } from './usage.ts';
import type { VariableReader } from './variables.ts';

/** Of one object, which is every answer to three questions. */
const MAX_ATTEMPTS = 8;

export class Converter implements Conversion {
  readonly made = new Map<DocumentObject, Made>();
  readonly references = new Map<DocumentObject, FeatureId>();
  /** Objects that are carried as their stored shapes. */
  readonly frozen: DocumentObject[] = [];
  /** Objects that became no feature. */
  readonly leftOut: Translation[] = [];
  /** For each object, the bodies that have its shape and that nothing has used up yet. */
  private readonly spare = new Map<DocumentObject, BodyId[]>();
  /** A fitted surface that was accepted makes everything after it differ as much. */
  private tolerance = SAME_SHAPE;

  constructor(
    readonly ledger: Ledger,
    readonly variables: VariableReader,
  ) {}

  /** Picks on an object name its first body, so that goes to what carries the object on and not to a copy of it. */
  take(object: DocumentObject, asCopy = false): BodyId | undefined {
    const bodies = this.spare.get(object);
    return asCopy ? bodies?.pop() : bodies?.shift();
  }

  matches(body: BodyId, stored: Fingerprint): boolean {
    return differenceFrom(stored, this.ledger, body) <= this.tolerance;
  }

  readReference(object: DocumentObject): void {
    // A hinge is read as a part of what it turns.
    if (isHinge(object)) return;
    const reading = new Reading(this, object);
    const read = this.attempt(() => {
      if (object.type === SKETCH) readSketch(reading);
      else if (isDatumLine(object)) readDatumLine(reading);
      else if (object.type.endsWith('Point')) throw new Unreadable('There are no datum points here.');
      else readDatumPlane(reading);
      this.references.set(object, this.ledger.lastTrace().stored.id);
      reading.remarkUnread();
    });
    if (!read.ok) this.leaveOut(object, read.message);
  }

  /** `uses` is how many later objects use it up. Each after the first gets a copy. */
  readShape(object: DocumentObject, uses: number): void {
    const { ledger } = this;
    const inputs = inputsOf(object).flatMap((input) => this.take(input, makesCopy(object)) ?? []);
    const start = ledger.length;
    const body = this.convert(object, inputs);
    if (!body) return;
    const features = ledger.features
      .slice(start)
      .filter(({ type }) => !type.startsWith('datum') && type !== 'sketch')
      .map(({ id }) => id);
    this.made.set(object, { body, length: ledger.length, features });
    const copies = Array.from({ length: uses - 1 }, () =>
      ledger.add('move', `Copy of ${object.label}`, { body, copy: true }),
    );
    this.spare.set(object, [body, ...copies]);
  }

  leaveOut(object: DocumentObject, note: string): void {
    this.leftOut.push({ name: object.label, fidelity: 'unsupported', note });
  }

  private convert(object: DocumentObject, inputs: readonly BodyId[]): BodyId | undefined {
    const bytes = object.shape();
    const stored = bytes && storedFingerprint(bytes);
    const read = this.asFeatures(object, inputs, stored);
    if (read.ok) return read.value;
    if (!bytes || !stored) {
      this.leaveOut(object, `${read.message} FreeCAD stored no shape for it that can be read.`);
      return inputs[0];
    }
    this.frozen.push(object);
    return (
      this.asTool(object, inputs, stored, read.message) ?? this.freeze(object, bytes, inputs, read.message)
    );
  }

  /** Tries other guesses for as long as there is a stored shape to tell the right ones by. */
  private asFeatures(
    object: DocumentObject,
    inputs: readonly BodyId[],
    stored: Fingerprint | undefined,
  ): Result<BodyId> {
    let [attempts, firstFailure] = [1, ''];
    for (let attempt = 0; attempt < attempts; attempt++) {
      const guesses = new Guesses(attempt);
      const read = this.attempt(() => {
        const reading = new Reading(this, object, inputs, guesses);
        const body = this.confirmed(readShape(reading), object, stored);
        reading.remarkUnread();
        return body;
      });
      if (read.ok) return read;
      firstFailure ||= read.message;
      if (stored) attempts = Math.min(MAX_ATTEMPTS, Math.max(attempts, 2 ** guesses.asked));
    }
    return fail(firstFailure);
  }

  /** Keeps what `read` adds, or takes it back and says why. */
  private attempt<T>(read: () => T): Result<T> {
    const start = this.ledger.length;
    try {
      const value = read();
      this.ledger.settle(start);
      return ok(value);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      this.ledger.takeBack(start);
      return fail(error.message);
    }
  }

  private confirmed(body: BodyId, object: DocumentObject, stored: Fingerprint | undefined): BodyId {
    if (!stored) {
      if (!isLink(object)) this.ledger.remark('approximated', 'FreeCAD stored no shape to check it against.');
      return body;
    }
    const difference = differenceFrom(stored, this.ledger, body);
    if (difference <= this.tolerance) return body;
    if (!(difference <= allowanceFor(object, stored)))
      throw new Unreadable('Its settings give another shape here than in FreeCAD.');
    this.tolerance = 2 * difference;
    this.ledger.remark(
      'approximated',
      `Its curved faces are fitted differently here, by ${formatNumber(difference * 100, 5)}%.`,
    );
    return body;
  }

  /** FreeCAD stores what a feature adds or cuts, too. Freezing only that leaves the features before it editable. */
  private asTool(
    object: DocumentObject,
    [body]: readonly BodyId[],
    stored: Fingerprint,
    why: string,
  ): BodyId | undefined {
    const bytes = object.shape('AddSubShape');
    if (!bytes || !body) return undefined;
    const combined = this.attempt(() => {
      const tool = this.ledger.addFrozen(`Shape of ${object.label}`, bytes);
      addPlacement(new Reading(this, object), tool, object);
      this.ledger.add('combine', object.label, {
        body,
        tools: { [tool]: tool },
        operation: isCutting(object) ? 'cut' : 'add',
      });
      if (!this.matches(body, stored)) throw new Unreadable(why);
      this.ledger.remark('frozen', why);
    });
    return combined.ok ? body : undefined;
  }

  private freeze(object: DocumentObject, bytes: Uint8Array, inputs: readonly BodyId[], why: string): BodyId {
    const { ledger } = this;
    ledger.retire(inputs, `It is suppressed, since the frozen "${object.label}" holds its result.`);
    const body = ledger.addFrozen(object.label, bytes);
    ledger.remark('frozen', why);
    ledger.settle(ledger.length - 1);
    return body;
  }
}
