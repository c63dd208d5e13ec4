/** Collects the features that a reader finds in a file, and the account of what became of each. */
import { mapValues } from '../../../../shared/collections.ts';
import type { Quantity } from '../../../../shared/geometry/expression.ts';
import {
  heightAbove,
  originAxes,
  originFrames,
  uprightFrame,
  type Axis,
  type Frame,
} from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import {
  createFeature,
  fieldsOf,
  fieldValue,
  type Feature,
  type FeatureInput,
  type FeatureOf,
  type FeatureType,
} from '../../../../shared/history/feature.ts';
import { partOf, type BodyStyle } from '../../../../shared/history/history.ts';
import type { BodyId, FeatureId } from '../../../../shared/history/ids.ts';
import type { AxisRef, PlaneRef, TopoKind, TopoRef } from '../../../../shared/history/references.ts';
import type { Fidelity, Translation } from '../../../../shared/protocol/formats.ts';
import type { Imported } from '../../../../shared/protocol/jobs/exchange-jobs.ts';
import { InputError } from '../../../../shared/result.ts';
import { solidMass, totalMass } from '../../../occt/measure.ts';
import type { Regeneration } from '../../../modelling/regeneration/regeneration.ts';
import type { Stage } from '../../../modelling/regeneration/stage.ts';
import type { FeatureTrace } from '../../../modelling/regeneration/trace.ts';
import { translationOf, type Remark } from '../remarks.ts';
import { soleElementAt } from '../neighbours.ts';
import { ImportedHistory } from './imported-history.ts';
import { lostPick, type NamedPick, withSurroundings } from './picks.ts';

/** Millimetres, and for directions radians. Files give their coordinates to about six decimals. */
export const FILE_PRECISION = 1e-5;
/** Radians. A direction that is off by more keeps its own datum, so that nothing is straightened. */
const EXACT = 1e-9;
/** Characters of a file's text that a remark repeats. */
export const LONGEST_QUOTE = 200;
const ELEMENT_PICKS = new Set(['face', 'edge', 'element']);

export class HistoryBuilder extends ImportedHistory {
  readonly variables: Record<string, Quantity> = {};
  readonly bodies: Record<string, BodyStyle> = {};
  protected override readonly settings = { variables: this.variables, bodies: this.bodies };
  readonly #features = new Map<FeatureId, Feature>();
  readonly #accounts: { subject: Pick<Translation, 'id' | 'name'>; remarks: Remark[] }[] = [];
  /** The features read so far, until one is added or changed. */
  #built: Regeneration | undefined;

  override get features(): Feature[] {
    return [...this.#features.values()];
  }

  override get length(): number {
    return this.#features.size;
  }

  feature(id: FeatureId | undefined): Feature | undefined {
    return id && this.#features.get(id);
  }

  /** The feature takes the remarks that were made so far. */
  add<T extends FeatureType>(type: T, name: string, fields: FeatureInput<T>): FeatureOf<T> {
    return this.#append(type, name, fields, this.takeRemarks());
  }

  /** Builds a feature after those read so far, without keeping it. */
  tryOut<T extends FeatureType>(type: T, fields: FeatureInput<T>): FeatureTrace | undefined {
    const made = createFeature(type, fields);
    if (!made.ok) return undefined;
    this.#built = undefined;
    return this.buildFeatures([...this.features, made.value as Feature]).traces.at(-1);
  }

  /** Changes fields of a feature that has been added. */
  amend(id: FeatureId, fields: Readonly<Record<string, unknown>>): void {
    this.#features.set(id, { ...this.#features.get(id)!, ...fields });
    this.#built = undefined;
  }

  /** The account of something in the file that became no feature. It takes the remarks that were made so far. */
  account(name: string, fidelity: Fidelity, note: string): void {
    this.#accounts.push({ subject: { name }, remarks: [{ fidelity, note }, ...this.takeRemarks()] });
  }

  /** Something in the file that the history cannot hold. */
  leaveOut(name: string, note: string): void {
    this.account(name, 'unsupported', note);
  }

  /** An origin plane if the frame lies on it facing the same way, or else a new datum. */
  planeAt(frame: Frame, name: string): PlaneRef {
    for (const plane of ['XY', 'YZ', 'ZX'] as const) {
      const facesAlike = v3.dot(frame.normal, originFrames[plane].normal) > 0;
      if (facesAlike && liesOn(frame, originFrames[plane])) return { kind: 'origin', plane };
    }
    const base = { kind: 'origin', plane: 'XY' } as const;
    return { kind: 'datum', feature: this.#append('datumPlane', name, { base, fixed: frame }, []).id };
  }

  /** An origin axis if it is that very line, or else a new datum. */
  axisAt(origin: Vec3, direction: Vec3, name: string): AxisRef {
    const passesOrigin = v3.length(v3.reject(origin, direction)) < FILE_PRECISION;
    for (const axis of ['X', 'Y', 'Z'] as const) {
      if (passesOrigin && v3.distance(direction, originAxes[axis].direction) < EXACT)
        return { kind: 'origin', axis };
    }
    const [x, y, z] = origin;
    const datum = this.#append('datumAxis', name, { method: 'point', x, y, z, direction }, []);
    return { kind: 'datum', feature: datum.id };
  }

  /** The model after the features read so far. */
  get stage(): Stage {
    return this.build().final;
  }

  /** Where a plane is after the features read so far; the ground, if it is lost. */
  frameOf(plane: PlaneRef): Frame {
    if (plane.kind === 'origin') return originFrames[plane.plane];
    if (plane.kind === 'datum') return this.traceOf(plane.feature)?.planes.self ?? originFrames.XY;
    const [face] = this.stage.resolve(plane);
    return face ? uprightFrame({ origin: face.point, normal: face.normal }) : originFrames.XY;
  }

  lineOf(axis: AxisRef): Axis | undefined {
    return this.tryOut('datumAxis', { along: axis })?.axes.self;
  }

  /** The centre of mass of what features added or cut. */
  centerOf(ids: readonly FeatureId[]): Vec3 | undefined {
    const built = this.build();
    const solids = ids.flatMap((id) => built.toolsOf(id)).flatMap(({ solid }) => solid.shape.solids);
    return solids.length > 0 ? totalMass(solids.map(solidMass)).center : undefined;
  }

  /** The one face, edge or vertex that passes through a point after the features read so far. */
  pickAt<K extends TopoKind>(kind: K, at: Vec3, body?: BodyId): { kind: K; name: string; at: Vec3 } {
    const element = soleElementAt(this.stage, kind, at, body);
    if (element) return { kind, name: element.name, at };
    this.remark('unsupported', `No single ${kind} passes through (${at.join(', ')}). Pick it again.`);
    return { ...lostPick(kind, at.join(' ')), at };
  }

  /** Reports a name in the file that nothing answers to, and returns a pick for the user to make again. */
  lose<K extends TopoKind>(kind: K, name: string): NamedPick<K> {
    this.remark('unsupported', `No ${kind} answers to "${name.slice(0, LONGEST_QUOTE)}". Pick it again.`);
    return lostPick(kind, name);
  }

  finish(name: string): Imported {
    const translations = this.#accounts.map(({ subject, remarks }) => translationOf(subject, remarks));
    const warnings = translations
      .filter(({ fidelity }) => fidelity === 'unsupported')
      .map((translation) => `${translation.name}: ${translation.note}`);
    return { part: partOf(name, this.history, this.files), translations, warnings };
  }

  override build(): Regeneration {
    return (this.#built ??= super.build());
  }

  /** A pick that only gives a plane is not confused by namesakes, so only lists of picks remember their surroundings. */
  #withSurroundings(feature: Feature): Feature {
    const lists = [...fieldsOf(feature.type)]
      .filter(([, field]) => field.control === 'pick' && field.many && ELEMENT_PICKS.has(field.of))
      .map(([key]) => {
        const picks = fieldValue(feature, key) as Record<string, TopoRef>;
        return [key, mapValues(picks, (pick) => withSurroundings(pick, this.stage))];
      });
    return { ...feature, ...Object.fromEntries(lists) };
  }

  #append<T extends FeatureType>(type: T, given: string, fields: FeatureInput<T>, remarks: Remark[]) {
    const feature = this.#withSurroundings(
      this.createNext(
        type,
        given,
        fields,
        (message, name) => new InputError(`"${name}" cannot be read. ${message}`),
      ),
    );
    if (this.#features.has(feature.id)) throw new InputError(`Two features have the id "${feature.id}".`);
    this.#features.set(feature.id, feature);
    this.#built = undefined;
    this.#accounts.push({ subject: feature, remarks });
    return feature as FeatureOf<T>;
  }
}

/** Whether a frame lies in a plane, facing either way. */
export const liesOn = (frame: Frame, plane: Frame): boolean =>
  v3.sineBetween(frame.normal, plane.normal) < FILE_PRECISION &&
  Math.abs(heightAbove(plane, frame.origin)) < FILE_PRECISION;

/** The frame with these axes, made exactly square. Undefined when they span no plane. */
export function frameFrom(origin: Vec3, x: Vec3, y: Vec3): Frame | undefined {
  const normal = v3.cross(v3.normalize(x), v3.normalize(y));
  return v3.length(normal) > FILE_PRECISION
    ? { origin, normal: v3.normalize(normal), x: v3.normalize(x) }
    : undefined;
}
