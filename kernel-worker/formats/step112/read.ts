/** Reads a command file: our extension of ISO 10303-112, or the standard's bare sketch commands. */
import { isVariableName } from '../../../shared/geometry/expression.ts';
import { originFrames } from '../../../shared/geometry/frame.ts';
import { quantitySchema } from '../../../shared/history/fields.ts';
import { bodyStyleSchema } from '../../../shared/history/history.ts';
import { idSchema } from '../../../shared/history/ids.ts';
import type { Imported } from '../../../shared/protocol/jobs/exchange-jobs.ts';
import { limits } from '../../../shared/limits.ts';
import { InputError } from '../../../shared/result.ts';
import { decodeText } from '../../../shared/text.ts';
import { hashOfFile } from '../common/file-hash.ts';
import type { ImportSource } from '../common/import-source.ts';
import { joinedEnds } from '../common/commands/figures.ts';
import { HistoryBuilder } from '../common/reading/history-builder.ts';
import { addSketch, withRelations } from '../common/reading/sketches.ts';
import { CUT_ENTITY, featureTypeByEntity, fieldKeysOf } from './commands.ts';
import { parsePart21 } from '../common/part21-parser.ts';
import { spell, type Instance } from '../common/part21.ts';
import { readCurves } from './read-curves.ts';
import { FieldReader, withoutUnset } from './read-fields.ts';
import { Entity } from './record-reader.ts';

const SEQUENCE = 'procedural_representation_sequence';
const COMMAND = /^(create|sketch_transform)_/;
const FOREIGN_UNIT = /SI_UNIT\((?!\.MILLI\.)[^,]*,\.METRE\.|CONVERSION_BASED_UNIT\('(?!deg)/i;

/** Tells whether angles are in radians. A file in degrees also declares the radian, to define the degree. */
function declaresRadians(instances: Iterable<Instance>): boolean {
  const units = [...instances].filter(({ entity }) => entity === '').map(({ values }) => spell(values));
  const angles = units.filter((unit) => unit.includes('PLANE_ANGLE_UNIT'));
  return angles.length > 0 && !angles.some((unit) => unit.includes('CONVERSION_BASED_UNIT'));
}

/** Reads a record that is outside the sequence of commands. */
function readContext(record: Entity, builder: HistoryBuilder): void {
  if (record.type === 'design_variable') {
    const value = quantitySchema.safeParse(record.at(1).quantity()).data;
    if (!isVariableName(record.name) || value === undefined) record.fail('it is not a valid variable');
    builder.variables[record.name] = value;
  } else if (record.type === 'body_style') {
    const [color, material] = [2, 3].map((index) => record.at(index).optional((text) => text.text()));
    const style = bodyStyleSchema.safeParse(
      withoutUnset({ name: record.name || undefined, color, material }),
    ).data;
    const body = idSchema.safeParse(record.at(1).text()).data;
    if (!style || !body) record.fail('it is not a valid style');
    builder.bodies[body] = style;
  } else if (record.type === 'carried_file') {
    const bytes = new Uint8Array(Buffer.from(record.at(1).text(), 'base64'));
    if (hashOfFile(bytes) !== record.name) record.fail('its content has been altered');
    builder.files[record.name] = bytes;
  } else if (record.type === '' && FOREIGN_UNIT.test(spell(record.instance.values))) {
    record.fail('it declares a unit of length other than the millimetre, which is the only one that is read');
  }
}

function readCommands(
  commands: readonly Entity[],
  suppressed: ReadonlySet<number>,
  builder: HistoryBuilder,
): void {
  const reader = new FieldReader(builder);
  for (const command of commands) {
    const type = featureTypeByEntity.get(command.type);
    if (!type) {
      builder.leaveOut(
        command.name || command.type,
        `${command.type} is not a command that makes a feature.`,
      );
      continue;
    }
    const fields = fieldKeysOf(type).map((key, index) => [
      key,
      reader.field(type, key, command.at(2 + index)),
    ]);
    if (type === 'imported' || type === 'mesh') builder.remark('frozen', 'It has no history.');
    builder.add(type, command.name, {
      ...withoutUnset(Object.fromEntries(fields)),
      ...(command.type === CUT_ENTITY && { operation: 'cut' }),
      id: reader.idOf(command),
      suppressed: suppressed.has(command.instance.number),
    });
  }
}

/**
 * Reads a file with only the standard's commands. The standard has no planes, so they make one sketch on the XY plane.
 */
function readBareSketch(commands: readonly Entity[], builder: HistoryBuilder): void {
  const { curves, relations } = readCurves(commands, builder, (source) =>
    source.fail('there is no solid to pick from'),
  );
  const constraints = withRelations(curves, joinedEnds(curves), relations);
  addSketch(builder, 'Sketch', {
    support: { kind: 'origin', plane: 'XY' },
    frame: originFrames.XY,
    curves,
    constraints,
  });
}

export function readStep112({ name, bytes, regenerator }: ImportSource): Imported {
  const instances = parsePart21(decodeText(bytes));
  const file = { instances, isInRadians: declaresRadians(instances.values()) };
  const records = [...instances.values()].map((instance) => new Entity(instance, file));
  const builder = new HistoryBuilder(regenerator);
  for (const record of records) readContext(record, builder);
  if (Object.keys(builder.variables).length > limits.variables) {
    throw new InputError(`The file has more than ${limits.variables} variables, which is the limit.`);
  }
  const sequence = records.findLast(({ type }) => type === SEQUENCE);
  const listed = (index: number) =>
    sequence?.at(index).optional((list) => list.list().map((item) => item.entity()));
  const features = records.filter(({ type }) => featureTypeByEntity.has(type));
  const commands =
    listed(1) ?? (features.length > 0 ? features : records.filter(({ type }) => COMMAND.test(type)));
  if (!sequence && commands.length === 0) throw new InputError('The file holds no ISO 10303-112 commands.');
  const suppressed = new Set(listed(2)?.map(({ instance }) => instance.number));
  if (features.length > 0) readCommands(commands, suppressed, builder);
  else if (commands.length > 0) {
    readBareSketch(
      commands.filter(({ instance }) => !suppressed.has(instance.number)),
      builder,
    );
  }
  return builder.finish(sequence?.name.slice(0, limits.nameLength) || name);
}
