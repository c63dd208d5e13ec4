/** Collects the features that a reader finds in a file, and the translation report for each. */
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
import { ANGLE_TOLERANCE, LENGTH_TOLERANCE } from '../../../../shared/geometry/tolerances.ts';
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

/** The most characters of a file's text that a remark quotes. */
export const MAX_QUOTED_LENGTH = 200;
const ELEMENT_PICKS = new Set(['face', 'edge', 'element']);

export class HistoryBuilder extends ImportedHistory {
  readonly variables: Record<string, Quantity> = {};
  readonly bodies: Record<string, BodyStyle> = {};
  protected override readonly settings = { variables: this.variables, bodies: this.bodies };
  readonly #features = new Map<FeatureId, Feature>();
  readonly #reports: { subject: Pick<Translation, 'id' | 'name'>; remarks: Remark[] }[] = [];
  /** The build of the features read so far. It is cleared when a feature is added or changed. */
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

  /** Adds a feature, and attaches the pending remarks to it. */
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

  /** Reports an item of the file that became no feature, and attaches the pending remarks to it. */
  account(name: string, fidelity: Fidelity, note: string): void {
    this.#reports.push({ subject: { name }, remarks: [{ fidelity, note }, ...this.takeRemarks()] });
  }

  /** Reports an item of the file that the history cannot represent. */
  leaveOut(name: string, note: string): void {
    this.account(name, 'unsupported', note);
  }

  /** Returns the origin plane on which the frame lies with the same normal, or else adds a datum plane. */
  planeAt(frame: Frame, name: string): PlaneRef {
    for (const plane of ['XY', 'YZ', 'ZX'] as const) {
      const facesAlike = v3.dot(frame.normal, originFrames[plane].normal) > 0;
      if (facesAlike && liesOn(frame, originFrames[plane])) return { kind: 'origin', plane };
    }
    const base = { kind: 'origin', plane: 'XY' } as const;
    return { kind: 'datum', feature: this.#append('datumPlane', name, { base, fixed: frame }, []).id };
  }

  /** Returns the origin axis that equals the line, or else adds a datum axis. */
  axisAt(origin: Vec3, direction: Vec3, name: string): AxisRef {
    const passesOrigin = v3.length(v3.reject(origin, direction)) < LENGTH_TOLERANCE.file;
    for (const axis of ['X', 'Y', 'Z'] as const) {
      if (passesOrigin && v3.distance(direction, originAxes[axis].direction) < ANGLE_TOLERANCE.rounding)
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

  /** Returns the frame of a plane after the features read so far, or the XY plane if the reference is lost. */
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

  /** Returns a pick of the only face, edge or vertex through a point, after the features read so far. */
  pickAt<K extends TopoKind>(kind: K, at: Vec3, body?: BodyId): { kind: K; name: string; at: Vec3 } {
    const element = soleElementAt(this.stage, kind, at, body);
    if (element) return { kind, name: element.name, at };
    this.remark('unsupported', `No single ${kind} passes through (${at.join(', ')}). Pick it again.`);
    return { ...lostPick(kind, at.join(' ')), at };
  }

  /** Reports a name in the file that matches nothing, and returns a broken pick for the user to replace. */
  lose<K extends TopoKind>(kind: K, name: string): NamedPick<K> {
    this.remark('unsupported', `No ${kind} matches "${name.slice(0, MAX_QUOTED_LENGTH)}". Pick it again.`);
    return lostPick(kind, name);
  }

  finish(name: string): Imported {
    const translations = this.#reports.map(({ subject, remarks }) => translationOf(subject, remarks));
    const warnings = translations
      .filter(({ fidelity }) => fidelity === 'unsupported')
      .map((translation) => `${translation.name}: ${translation.note}`);
    return { part: partOf(name, this.history, this.files), translations, warnings };
  }

  override build(): Regeneration {
    return (this.#built ??= super.build());
  }

  /**
   * Stores the neighbours of each pick in a list. A pick that only gives a plane needs none, as all pieces of a face
   * give the same plane.
   */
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
    this.#reports.push({ subject: feature, remarks });
    return feature as FeatureOf<T>;
  }
}

/** Tells whether a frame lies in a plane, with the same or the opposite normal. */
export const liesOn = (frame: Frame, plane: Frame): boolean =>
  v3.sineBetween(frame.normal, plane.normal) < ANGLE_TOLERANCE.file &&
  Math.abs(heightAbove(plane, frame.origin)) < LENGTH_TOLERANCE.file;

/** Returns the frame with these axes, made exactly perpendicular, or undefined if they are parallel. */
export function frameFrom(origin: Vec3, x: Vec3, y: Vec3): Frame | undefined {
  const normal = v3.cross(v3.normalize(x), v3.normalize(y));
  return v3.length(normal) > ANGLE_TOLERANCE.file
    ? { origin, normal: v3.normalize(normal), x: v3.normalize(x) }
    : undefined;
}
