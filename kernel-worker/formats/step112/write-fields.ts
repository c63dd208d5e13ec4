/** Writes the fields of features as the attributes of their commands, each according to its kind. */
import type { Quantity } from '../../../shared/geometry/expression.ts';
import type { Frame } from '../../../shared/geometry/frame.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { fieldsOf, fieldValue, type Feature } from '../../../shared/history/feature.ts';
import type { Constraint, Operand, SketchCurve } from '../../../shared/history/features/sketch.ts';
import type { PickTarget } from '../../../shared/history/fields.ts';
import type { AxisRef, PlaneRef, TopoRef } from '../../../shared/history/references.ts';
import type { RegionRef } from '../../../shared/geometry/regions/region.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { FeatureTrace, PickedElement } from '../../modelling/regeneration/trace.ts';
import { enumeration, logical, type Value } from '../common/part21.ts';
import type { RecordWriter } from './record-writer.ts';

export const quantityValue = (quantity: Quantity): Value => ({
  kind: 'typed',
  type: typeof quantity === 'number' ? 'amount' : 'formula',
  values: [quantity],
});

export class FieldWriter {
  /** The commands written so far, by feature id. */
  readonly commands = new Map<string, Value>();
  readonly #out: RecordWriter;

  constructor(out: RecordWriter) {
    this.#out = out;
  }

  field(feature: Feature, key: string, trace: FeatureTrace): Value {
    const value = fieldValue(feature, key);
    const field = fieldsOf(feature.type).get(key);
    if (value === undefined) return null;
    switch (field?.control) {
      case 'quantity':
        return quantityValue(value as Quantity);
      case 'choice':
        return enumeration(value as string);
      case 'toggle':
        return logical(value as boolean);
      case 'pick': {
        const write = ([name, item]: [string, unknown]) => this.#pick(field.of, name, item, trace.picks[key]);
        return field.many ? Object.entries(value as object).map(write) : write([key, value]);
      }
      default:
        return this.#data(key, value, trace);
    }
  }

  #pick(target: PickTarget, key: string, pick: unknown, found: readonly PickedElement[] = []): Value {
    if (typeof pick === 'string') return this.#feature(pick);
    if (target === 'region') return this.#region(key, pick as RegionRef);
    const ref = pick as PlaneRef | AxisRef | TopoRef;
    switch (ref.kind) {
      case 'origin':
        return 'plane' in ref
          ? this.#out.record('select_origin_plane', '', enumeration(ref.plane))
          : this.#out.record('select_origin_axis', '', enumeration(ref.axis));
      case 'datum':
        return this.#feature(ref.feature);
      case 'curve':
        if (target === 'point') {
          const point = enumeration((ref as Operand).point ?? 'whole');
          return this.#out.record('select_sketch_point', ref.curve, this.#feature(ref.sketch), point);
        }
        return this.#out.record('select_sketch_line', ref.curve, this.#feature(ref.sketch));
      default:
        return this.#element({ ...ref, at: found.find(({ name }) => name === ref.name)?.point ?? ref.at });
    }
  }

  #element({ kind, name, at, beside, span }: TopoRef): Value {
    const out = this.#out;
    return out.record(
      `select_${kind}`,
      name,
      out.point(at),
      beside ?? null,
      span?.map((corner) => out.point(corner)) ?? null,
    );
  }

  #feature(id: string): Value {
    return this.commands.get(id) ?? this.#out.record('select_feature', id);
  }

  #region(key: string, { sides, holes, at }: RegionRef): Value {
    const curvesOn = (side: string) => Object.keys(sides).filter((id) => sides[id] === side);
    return this.#out.record(
      'select_region',
      key,
      this.#out.point(at),
      ...['left', 'right', 'both'].map(curvesOn),
      holes ?? null,
    );
  }

  /** Sketches are written as they were solved, so that a reader without a solver gets the right shape. */
  #data(key: string, value: unknown, { sketch }: FeatureTrace): Value {
    const out = this.#out;
    switch (key) {
      case 'frame':
      case 'fixed': {
        const { origin, normal, x } = sketch?.frame ?? (value as Frame);
        return out.record('sketch_coord_sys', '', out.point(origin), out.direction(normal), out.direction(x));
      }
      case 'direction':
        return out.direction(value as Vec3);
      case 'curves':
        return Object.entries(value as Record<string, SketchCurve>).map(([id, curve]) =>
          this.#curve(id, { ...curve, ...sketch?.curves[id] }),
        );
      case 'constraints':
        return Object.entries(value as Record<string, Constraint>).map((entry) => this.#constraint(...entry));
      case 'materials':
        return Object.entries(value as Record<string, string>).map((cell) =>
          out.record('cell_material', ...cell),
        );
      default:
        return value as string | number;
    }
  }

  #curve(id: string, curve: SketchCurve): Value {
    const command = this.#geometry(id, curve);
    const role = curve.kind === 'line' && curve.role === 'centerline' ? undefined : curve.role;
    if (!role && !curve.source && !curve.name) return command;
    const source = curve.source ? this.#element(curve.source) : null;
    return this.#out.record(
      'qualified_curve',
      curve.name ?? '',
      command,
      logical(role !== undefined),
      source,
    );
  }

  #geometry(id: string, curve: SketchCurve): Value {
    const out = this.#out;
    const points = (...all: readonly v2.Vec2[]) => all.map((point) => out.point(point));
    switch (curve.kind) {
      case 'point':
        return out.record('create_sketch_point', id, out.point(curve.at));
      case 'line': {
        const entity = curve.role === 'centerline' ? 'create_centreline' : 'create_line_segment_2_points';
        return out.record(entity, id, ...points(curve.start, curve.end));
      }
      case 'arc': {
        const defining = points(curve.center, curve.start, curve.end);
        return out.record('create_circular_arc_centre_ends', id, ...defining, enumeration('ccw'));
      }
      case 'circle':
        return out.record('create_circle_centre_point', id, out.point(curve.center), curve.radius);
      case 'ellipse': {
        const minor = v2.scale(v2.normalize(v2.perpendicular(curve.major)), curve.minorRadius);
        const ends = [curve.major, minor].map((radius) => v2.add(curve.center, radius));
        return out.record('create_ellipse_centre_point', id, ...points(curve.center, ...ends));
      }
      case 'spline':
        return out.record('create_spline_by_poles', id, points(...curve.poles), logical(curve.closed));
    }
  }

  #constraint(id: string, constraint: Constraint): Value {
    const out = this.#out;
    const { a, b, about }: { a: Operand; b?: Operand; about?: Operand } = constraint;
    const operands = [a, b, about].flatMap((operand) =>
      operand ? [out.record('curve_operand', operand.curve, enumeration(operand.point ?? 'whole'))] : [],
    );
    const size =
      'value' in constraint ? [quantityValue(constraint.value), out.point(constraint.labelAt)] : [null, null];
    const side = 'side' in constraint && constraint.side ? enumeration(constraint.side) : null;
    return out.record('sketch_constraint', id, enumeration(constraint.kind), operands, ...size, side);
  }
}
