/** Reads dress-up features, which change picked faces and edges. */
import * as v3 from '../../../../shared/geometry/vec3.ts';
import { isEmptyReference } from './brep-names.ts';
import { asObject, constantOf, type CatiaObject, type Value } from './catia-object.ts';
import { picksFor } from './picks.ts';
import type { FeatureReader } from './reading.ts';
import { directionOf, planeOf } from './wireframe.ts';

const CHAMFER_MODES = ['catTwoLengthChamfer', 'catLengthAngleChamfer'] as const;
const SYMMETRIC_ANGLE = 45;

/**
 * Returns the feature's picks: its first argument and those added to `holder` later, without those that were withdrawn.
 */
function listed(feature: CatiaObject, adder: string, holder = feature): Value[] {
  const elements = new Set([feature.args[0]]);
  for (const { name, args } of holder.calls) {
    if (name === adder.toLowerCase()) elements.add(args[0]);
    if (!/^(withdraw|remove)/.test(name)) continue;
    // A pick is withdrawn by a new reference with the same name.
    const text = asObject(args[0])?.args[0];
    for (const element of elements)
      if (element === args[0] || (text && asObject(element)?.args[0] === text)) elements.delete(element);
  }
  return [...elements];
}

const fillet: FeatureReader = (call, name, reading) => {
  const edges = picksFor('edge', listed(call, 'AddObjectToFillet'), reading);
  return [{ feature: reading.builder.add('fillet', name, { edges, radius: call.size('Radius', 2) }) }];
};

const chamfer: FeatureReader = (call, name, reading) => {
  const length = call.size('Length1', 4);
  const byAngle = constantOf(call.get('Mode') ?? call.args[2], CHAMFER_MODES) === 'catLengthAngleChamfer';
  const isSymmetric = byAngle
    ? call.size('Angle', 5) === SYMMETRIC_ANGLE
    : call.size('Length2', 5) === length;
  if (!isSymmetric) reading.builder.remark('approximated', 'Its first length is used on both sides.');
  const edges = picksFor('edge', listed(call, 'AddElementToChamfer'), reading);
  return [{ feature: reading.builder.add('chamfer', name, { edges, length }) }];
};

const draft: FeatureReader = (call, name, reading) => {
  const { builder } = reading;
  const domain = asObject(call.get('DraftDomains.1')) ?? call;
  const neutral = planeOf(domain.get('NeutralElement') ?? call.args[1], reading);
  const pull =
    domain.lastCall('SetPullingDirection')?.pointArgument() ??
    directionOf(domain.get('PullingDirectionElement'), reading) ??
    call.pointArgument(4);
  const angle = domain.number('DraftAngle.Value') ?? call.numberArgument(8);
  if (!isEmptyReference(call.get('PartingElement')))
    builder.remark('unsupported', 'Its parting element is not read.');
  const feature = builder.add('draft', name, {
    faces: picksFor('face', listed(call, 'AddFaceToDraft', domain), reading),
    neutral,
    angle: Math.abs(angle),
    reversed: v3.dot(pull, builder.frameOf(neutral).normal) < 0 !== angle < 0,
  });
  return [{ feature, isResized: angle < 0 }];
};

const shell: FeatureReader = (call, name, reading) => {
  if (call.lastCall('AddFaceWithDifferentThickness'))
    reading.builder.remark(
      'unsupported',
      'Faces with their own thickness are not read, so all its walls have the same thickness.',
    );
  const feature = reading.builder.add('shell', name, {
    faces: picksFor('face', listed(call, 'AddFaceToRemove'), reading),
    thickness: call.size('InternalThickness', 1),
    outerThickness: call.size('ExternalThickness', 2),
    ...reading.bodies.target(call),
  });
  return [{ feature }];
};

const thickness: FeatureReader = (call, name, reading) => {
  const faces = picksFor('face', listed(call, 'AddFaceToThicken'), reading);
  return [{ feature: reading.builder.add('lift', name, { faces, distance: call.size('Offset', 1) }) }];
};

const thread: FeatureReader = (_call, name, { builder }) => {
  builder.account(name, 'approximated', 'A thread has no shape in CATIA, and is left out.');
  return [];
};

export const dressUpReaders: Readonly<Record<string, FeatureReader>> = {
  edgefilletwithconstantradius: fillet,
  solidedgefilletwithconstantradius: fillet,
  chamfer,
  draft,
  shell,
  thickness,
  threadwithref: thread,
  threadwithoutref: thread,
};
