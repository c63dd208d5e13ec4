/** Reads what a recorded macro does with whole bodies: boolean operations, moves, copies and imports. */
import type { Quantity } from '../../../../shared/geometry/expression.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import type { FeatureInput } from '../../../../shared/history/feature.ts';
import { encodeText } from '../../../../shared/text.ts';
import { hashOfFile } from '../../common/file-hash.ts';
import { opposite, type Body, type Operation } from './bodies.ts';
import { asObject, type CatiaObject } from './catia-object.ts';
import { isSolidFeature, kindOf } from './object-kinds.ts';
import type { FeatureReader, Reading } from './reading.ts';
import { axisOf, directionOf, pointOf } from './wireframe.ts';

/** The values of a translation's `VectorType`. The value 0 means a direction and a distance. */
const POINT_TO_POINT = 1;
const BY_COORDINATES = 2;

function effectOf(call: CatiaObject, tool: Body): Operation {
  const kind = kindOf(call);
  return kind === 'remove' || (kind === 'assemble' && tool.isNegative) ? 'cut' : 'add';
}

const combine: FeatureReader = (call, name, { builder, bodies }) => {
  const [target, tool] = [bodies.of(call), bodies.of(call.args[0])];
  if (!tool) {
    builder.leaveOut(name, 'The body that it uses is empty, or could not be read.');
    return [];
  }
  const operation = effectOf(call, tool);
  if (!target) {
    bodies.fill(call, { id: tool.id, isNegative: operation === 'cut' });
    builder.account(name, 'editable', 'Its target body was empty, so the tool body replaces it.');
    return [];
  }
  const signed = target.isNegative ? opposite(operation) : operation;
  const feature = builder.add('combine', name, {
    operation: kindOf(call) === 'intersect' ? 'intersect' : signed,
    body: target.id,
    tools: { [tool.id]: tool.id },
  });
  return [{ feature }];
};

function shiftOf(call: CatiaObject, motion: CatiaObject, reading: Reading): readonly Quantity[] | undefined {
  const type = motion.number('VectorType');
  if (type === BY_COORDINATES) return ['X', 'Y', 'Z'].map((axis) => motion.number(`Coord${axis}Value`) ?? 0);
  if (type === POINT_TO_POINT) {
    const [from, to] = ['FirstPoint', 'SecondPoint'].map((end) => pointOf(motion.get(end), reading));
    return from && to && v3.sub(to, from);
  }
  const direction = directionOf(motion.get('Direction'), reading);
  const distance = motion.number('DistanceValue') ?? call.size('HybridShape.Distance', 0);
  const along = (component: Vec3[number]) =>
    (component === 1 && reading.formulas.take(motion.get('Distance'), 'length')) || component * distance;
  return direction?.map(along);
}

function motionOf(call: CatiaObject, name: string, reading: Reading): FeatureInput<'move'> | undefined {
  const motion = asObject(call.get('HybridShape')) ?? call;
  if (kindOf(call) === 'rotate2') {
    return {
      axis: axisOf(motion.get('Axis') ?? call.args[0], `${name} axis`, reading),
      angle:
        reading.formulas.take(motion.get('Angle'), 'angle') ??
        motion.number('AngleValue') ??
        call.size('HybridShape.Angle', 1),
    };
  }
  const [x, y, z] = shiftOf(call, motion, reading) ?? [];
  return x === undefined ? undefined : { x, y, z };
}

function addCopy(body: CatiaObject, name: string, motion: FeatureInput<'move'>, reading: Reading) {
  const source = reading.bodies.of(body.args[0])?.id ?? reading.missing();
  const feature = reading.builder.add('move', name, { ...motion, body: source, copy: true });
  reading.bodies.fill(body, { id: feature.id, isNegative: false });
  return [{ feature }];
}

const move: FeatureReader = (call, name, reading) => {
  const { builder, bodies, recording } = reading;
  const motion = motionOf(call, name, reading);
  const body = recording.tree.bodyOf(call);
  if (!motion) builder.remark('unsupported', 'The direction or distance of the move cannot be determined.');
  if (body?.name === 'copyof' && !bodies.of(body)) return addCopy(body, name, motion ?? {}, reading);
  return [{ feature: builder.add('move', name, { ...motion, ...bodies.target(call) }) }];
};

/** Reads a body copy. A copy without a name is merged with the move that follows it into one feature. */
const copy: FeatureReader = (call, name, reading) => {
  const { tree } = reading.recording;
  const first = tree.creations.find((each) => isSolidFeature(each.call) && tree.bodyOf(each.call) === call);
  const isMoved = first && /^(rotate|translate)2$/.test(kindOf(first.call));
  return isMoved && call.get('Name') === undefined ? [] : addCopy(call, name, {}, reading);
};

const imported: FeatureReader = (call, name, { builder, bodies, recording }) => {
  const bytes = encodeText(`${recording.stepFileOf(call)}\n`);
  const file = hashOfFile(bytes);
  builder.files[file] = bytes;
  builder.remark('frozen', 'It has no history.');
  const feature = builder.add('imported', name, { file, format: 'step' });
  bodies.fill(call, { id: feature.id, isNegative: false });
  return [{ feature }];
};

export const bodyReaders: Readonly<Record<string, FeatureReader>> = {
  body: () => [],
  add: combine,
  remove: combine,
  intersect: combine,
  assemble: combine,
  translate2: move,
  rotate2: move,
  copyof: copy,
  importedbody: imported,
};
