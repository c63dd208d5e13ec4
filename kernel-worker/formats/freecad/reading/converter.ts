/**
 * Converts objects into features one by one. Each result is compared with the shape that FreeCAD stored. If they
 * differ, or the object has no reader, the stored shape is imported instead ("frozen").
 */
import { formatNumber } from '../../../../shared/geometry/units.ts';
import type { BodyId, FeatureId } from '../../../../shared/history/ids.ts';
import type { Translation } from '../../../../shared/protocol/formats.ts';
import { fail, ok, type Result } from '../../../../shared/result.ts';
import { storedFingerprint, type Fingerprint } from '../../../occt/exchange/stored-shape.ts';
import { isHinge, readDatumLine } from './axes.ts';
import type { DocumentObject } from './document.ts';
import { Unreadable, type DocumentHistory } from './document-history.ts';
import { allowanceFor, differenceFrom, KERNEL_VERSION_TOLERANCE } from './shape-comparison.ts';
import { addPlacement } from './moves.ts';
import { readDatumPlane } from './planes.ts';
import { readShape } from './readers.ts';
import { Guesses, Reading, type Conversion, type Made } from './reading.ts';
import { readSketch } from './sketch.ts';
import { isCutting, isDatumLine, isLink, SKETCH } from './structure.ts';
import { inputsOf, makesCopy } from './usage.ts';
import type { VariableReader } from './variables.ts';

/** The most attempts for one object. This covers all combinations of three guesses. */
const MAX_ATTEMPTS = 8;

export class Converter implements Conversion {
  readonly made = new Map<DocumentObject, Made>();
  readonly references = new Map<DocumentObject, FeatureId>();
  /** The objects that are imported as their stored shapes. */
  readonly frozen: DocumentObject[] = [];
  /** Objects that became no feature. */
  readonly leftOut: Translation[] = [];
  /** For each object, the bodies that have its shape and that no feature has consumed yet. */
  private readonly spare = new Map<DocumentObject, BodyId[]>();
  /**
   * The allowed relative difference. It grows when a fitted surface is accepted, because all later shapes then differ
   * too.
   */
  private tolerance = KERNEL_VERSION_TOLERANCE;

  constructor(
    readonly builder: DocumentHistory,
    readonly variables: VariableReader,
  ) {}

  /** Takes a body with the object's shape. Picks refer to the first body, so a copy gets the last one. */
  take(object: DocumentObject, asCopy = false): BodyId | undefined {
    const bodies = this.spare.get(object);
    return asCopy ? bodies?.pop() : bodies?.shift();
  }

  matches(body: BodyId, stored: Fingerprint): boolean {
    return differenceFrom(stored, this.builder, body) <= this.tolerance;
  }

  readReference(object: DocumentObject): void {
    // A hinge is read as a part of the object that it rotates.
    if (isHinge(object)) return;
    const reading = new Reading(this, object);
    const read = this.attempt(() => {
      if (object.type === SKETCH) readSketch(reading);
      else if (isDatumLine(object)) readDatumLine(reading);
      else if (object.type.endsWith('Point')) throw new Unreadable('Inksolid has no datum points.');
      else readDatumPlane(reading);
      this.references.set(object, this.builder.lastTrace().stored.id);
      reading.remarkUnread();
    });
    if (!read.ok) this.leaveOut(object, read.message);
  }

  /**
   * Reads an object with a shape. `uses` is the number of later objects that consume it. Each after the first gets a
   * copy.
   */
  readShape(object: DocumentObject, uses: number): void {
    const { builder } = this;
    const inputs = inputsOf(object).flatMap((input) => this.take(input, makesCopy(object)) ?? []);
    const start = builder.length;
    const body = this.convert(object, inputs);
    if (!body) return;
    const features = builder.features
      .slice(start)
      .filter(({ type }) => !type.startsWith('datum') && type !== 'sketch')
      .map(({ id }) => id);
    this.made.set(object, { body, length: builder.length, features });
    const copies = Array.from({ length: uses - 1 }, () =>
      builder.add('move', `Copy of ${object.label}`, { body, copy: true }),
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

  /** Reads an object as features. If the result differs from the stored shape, it tries the other guesses. */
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

  /** Runs `read` and keeps its features. If it fails, removes them and returns the reason. */
  private attempt<T>(read: () => T): Result<T> {
    const start = this.builder.length;
    try {
      const value = read();
      this.builder.attachRemarks(start);
      return ok(value);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      this.builder.undoFrom(start);
      return fail(error.message);
    }
  }

  private confirmed(body: BodyId, object: DocumentObject, stored: Fingerprint | undefined): BodyId {
    if (!stored) {
      if (!isLink(object))
        this.builder.remark('approximated', 'FreeCAD stored no shape to check it against.');
      return body;
    }
    const difference = differenceFrom(stored, this.builder, body);
    if (difference <= this.tolerance) return body;
    if (!(difference <= allowanceFor(object, stored)))
      throw new Unreadable('Its settings give a different shape in Inksolid than in FreeCAD.');
    this.tolerance = 2 * difference;
    this.builder.remark(
      'approximated',
      `Its curved faces are fitted differently in Inksolid, by ${formatNumber(difference * 100, 5)}%.`,
    );
    return body;
  }

  /** Freezes only the tool shape that FreeCAD stores for a feature, so that the earlier features stay editable. */
  private asTool(
    object: DocumentObject,
    [body]: readonly BodyId[],
    stored: Fingerprint,
    why: string,
  ): BodyId | undefined {
    const bytes = object.shape('AddSubShape');
    if (!bytes || !body) return undefined;
    const combined = this.attempt(() => {
      const tool = this.builder.addFrozen(`Shape of ${object.label}`, bytes);
      addPlacement(new Reading(this, object), tool, object);
      this.builder.add('combine', object.label, {
        body,
        tools: { [tool]: tool },
        operation: isCutting(object) ? 'cut' : 'add',
      });
      if (!this.matches(body, stored)) throw new Unreadable(why);
      this.builder.remark('frozen', why);
    });
    return combined.ok ? body : undefined;
  }

  private freeze(object: DocumentObject, bytes: Uint8Array, inputs: readonly BodyId[], why: string): BodyId {
    const { builder } = this;
    builder.suppressBodies(
      inputs,
      `It is suppressed, because the frozen "${object.label}" contains its result.`,
    );
    const body = builder.addFrozen(object.label, bytes);
    builder.remark('frozen', why);
    builder.attachRemarks(builder.length - 1);
    return body;
  }
}
