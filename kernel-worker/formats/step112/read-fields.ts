/** Reads the attributes of commands as the fields of features, each according to its kind. */
import { filterValues } from '../../../shared/collections.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { fieldsOf, type FeatureType } from '../../../shared/history/feature.ts';
import { sideSchema, type Operand } from '../../../shared/history/features/sketch.ts';
import type { PickTarget } from '../../../shared/history/fields.ts';
import { idSchema, newId } from '../../../shared/history/ids.ts';
import type { TopoKind, TopoRef } from '../../../shared/history/references.ts';
import { constraintLabels } from '../../../shared/sketching/wording.ts';
import { frameFrom, type HistoryBuilder } from '../common/reading/history-builder.ts';
import { featureTypeByEntity } from './commands.ts';
import { readCurves } from './read-curves.ts';
import type { Attribute, Entity } from './record-reader.ts';

const CONSTRAINT_KINDS = Object.keys(constraintLabels);

const ELEMENT_KINDS = new Map<string, TopoKind>([
  ['select_face', 'face'],
  ['select_edge', 'edge'],
  ['select_vertex', 'vertex'],
]);

function readOperand(attribute: Attribute): Operand {
  const operand = attribute.entity('curve_operand');
  const point = operand.at(1).choice(['whole', 'start', 'end', 'center']);
  return { curve: operand.name, ...(point !== 'whole' && { point }) };
}

function readConstraint(attribute: Attribute): [string, object] {
  const constraint = attribute.entity('sketch_constraint');
  const [a, b, about] = constraint.at(2).list().map(readOperand);
  const value = constraint.at(3).optional((size) => size.quantity());
  const labelAt = constraint.at(4).optional((label) => label.sketchPoint());
  const side = constraint.at(5).optional((name) => name.choice(sideSchema.options));
  const fields = { kind: constraint.at(1).choice(CONSTRAINT_KINDS), a, b, about, value, labelAt, side };
  return [idSchema.safeParse(constraint.name).data ?? newId(), withoutUnset(fields)];
}

const readTexts = (attribute: Attribute) =>
  attribute.optional((texts) => texts.list().map((text) => text.text()));

function readRegion(region: Entity): object {
  const sides = ['left', 'right', 'both'].flatMap(
    (side, index) => readTexts(region.at(2 + index))?.map((curve) => [curve, side]) ?? [],
  );
  return withoutUnset({
    sides: Object.fromEntries(sides),
    holes: readTexts(region.at(5)),
    at: region.at(1).sketchPoint(),
  });
}

function readFrame(attribute: Attribute) {
  const system = attribute.entity('sketch_coord_sys');
  const [normal, x] = [system.at(2).direction(), system.at(3).direction()];
  const frame = frameFrom(system.at(1).point(), v3.reject(x, v3.normalize(normal)), v3.cross(normal, x));
  return frame ?? system.fail('its two directions are parallel');
}

export const withoutUnset = (fields: Readonly<Record<string, unknown>>): object =>
  filterValues(fields, (value) => value !== undefined);

export class FieldReader {
  readonly #builder: HistoryBuilder;
  readonly #ids = new Map<number, string>();

  constructor(builder: HistoryBuilder) {
    this.#builder = builder;
  }

  /** The id that the command gives itself, or else a new one. */
  idOf(command: Entity): string {
    if (command.type === 'select_feature') return command.name;
    if (!featureTypeByEntity.has(command.type))
      command.fail('a command that makes a feature was expected here');
    const { number } = command.instance;
    const id = this.#ids.get(number) ?? (command.at(1).optional((own) => own.text()) || newId());
    this.#ids.set(number, id);
    return id;
  }

  field(type: FeatureType, key: string, attribute: Attribute): unknown {
    const field = fieldsOf(type).get(key);
    if (attribute.value === null) return undefined;
    switch (field?.control) {
      case 'quantity':
        return attribute.quantity();
      case 'choice':
        return attribute.choice(Object.keys(field.options));
      case 'toggle':
        return attribute.logical();
      case 'pick': {
        if (!field.many) return this.#pick(field.of, attribute.entity())[1];
        const picks = attribute.list().map((item) => this.#pick(field.of, item.entity()));
        return field.keyed ? Object.fromEntries(picks) : picks.map(([, pick]) => pick);
      }
      default:
        return this.#data(key, attribute);
    }
  }

  #pick(target: PickTarget, picked: Entity): [key: string, pick: unknown] {
    if (ELEMENT_KINDS.has(picked.type)) {
      const ref = this.#element(picked);
      return [ref.name, ref];
    }
    switch (picked.type) {
      case 'select_origin_plane':
        return ['', { kind: 'origin', plane: picked.at(1).choice(['XY', 'YZ', 'ZX']) }];
      case 'select_origin_axis':
        return ['', { kind: 'origin', axis: picked.at(1).choice(['X', 'Y', 'Z']) }];
      case 'select_sketch_line':
        return ['', { kind: 'curve', curve: picked.name, sketch: this.idOf(picked.at(1).entity()) }];
      case 'select_sketch_point': {
        const point = picked.at(2).choice(['whole', 'start', 'end', 'center']);
        const sketch = this.idOf(picked.at(1).entity());
        return ['', { kind: 'curve', curve: picked.name, sketch, ...(point !== 'whole' && { point }) }];
      }
      case 'select_region':
        return [picked.name || newId(), readRegion(picked)];
      default: {
        const id = this.idOf(picked);
        return [id, target === 'plane' || target === 'axis' ? { kind: 'datum', feature: id } : id];
      }
    }
  }

  /** The persistent name decides. A selection without one is found by its point. */
  #element(selection: Entity): TopoRef {
    const kind =
      ELEMENT_KINDS.get(selection.type) ?? selection.fail('a face, edge or vertex was expected here');
    if (!selection.name) return this.#builder.pickAt(kind, selection.at(1).point());
    const at = selection.at(1).optional((point) => point.point());
    const beside = readTexts(selection.at(2));
    const [low, high] =
      selection.at(3).optional((corners) => corners.list().map((corner) => corner.point())) ?? [];
    return {
      kind,
      name: selection.name,
      ...(at && { at }),
      ...(beside && { beside }),
      ...(low && high && { span: [low, high] }),
    };
  }

  #data(key: string, attribute: Attribute): unknown {
    switch (key) {
      case 'frame':
      case 'fixed':
        return readFrame(attribute);
      case 'direction':
        return attribute.direction();
      case 'curves': {
        const commands = attribute.list().map((item) => item.entity());
        return readCurves(commands, this.#builder, (source) => this.#element(source)).curves;
      }
      case 'constraints':
        return Object.fromEntries(attribute.list().map(readConstraint));
      case 'materials': {
        const cells = attribute.list().map((item) => item.entity('cell_material'));
        return Object.fromEntries(cells.map((cell) => [cell.name, cell.at(1).text()]));
      }
      default:
        return attribute.quantity();
    }
  }
}
