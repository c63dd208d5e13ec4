/** Writes the features that are made from sketches. */
import { sketchOf, type Command } from '../../common/commands/command.ts';
import { pointInProfile } from '../../common/commands/directions.ts';
import { FULL_TURN } from '../../common/commands/motions.ts';
import { axisReference, pointAt } from './datums.ts';
import { referenceTo, UNUSED_SIZE, type Script } from './script.ts';

const HELIX_HEIGHT = '{pitch} * {turns}';

const FIRST_LIMITS = {
  blind: undefined,
  symmetric: undefined,
  twoSided: undefined,
  throughAll: 'catUpToLastLimit',
  throughAllBoth: 'catUpToLastLimit',
  upToNext: 'catUpToNextLimit',
  upToFace: 'catUpToPlaneLimit',
};

export function writeExtrude(command: Command<'extrude'>, script: Script): string {
  const { sketch, operation, extent, depth, backDepth, reversed, upTo, trace } = command;
  const limit = upTo && script.plane(upTo, trace, 'upTo');
  const isCurved = upTo && !trace.planes.upTo;
  const length = (extent === 'symmetric' ? depth / 2 : depth) || UNUSED_SIZE;
  const prism = script.shape(operation === 'cut' ? 'Pocket' : 'Pad', script.object(sketch), length);
  script.assign(prism, {
    DirectionOrientation: reversed ? 'catInverseOrientation' : 'catRegularOrientation',
    IsSymmetric: extent === 'symmetric' || undefined,
    'FirstLimit.LimitMode': isCurved ? 'catUpToSurfaceLimit' : FIRST_LIMITS[extent],
    'FirstLimit.LimitingElement': limit,
    'SecondLimit.LimitMode': extent === 'throughAllBoth' ? 'catUpToLastLimit' : undefined,
    'SecondLimit.Dimension.Value': extent === 'twoSided' ? backDepth : undefined,
  });
  return prism;
}

/** Tells whether the two angles are swapped. This is needed because a shaft cannot be reversed. */
export const isTurnedAround = ({ reversed, angle }: Command<'revolve'>): boolean =>
  reversed && angle < FULL_TURN;

export function writeRevolve(command: Command<'revolve'>, script: Script): string {
  const { sketch, operation, axis, angle, backAngle, trace } = command;
  const RevoluteAxis = axis.kind === 'curve' ? undefined : axisReference(axis, trace, 'axis', script);
  const revolution = script.shape(operation === 'cut' ? 'Groove' : 'Shaft', script.object(sketch));
  const [first, second] = isTurnedAround(command) ? [backAngle, angle] : [angle, backAngle];
  script.assign(revolution, { RevoluteAxis, 'FirstAngle.Value': first, 'SecondAngle.Value': second });
  return revolution;
}

export const writeSweep = ({ sketch, path, operation }: Command<'sweep'>, script: Script): string =>
  script.shape(operation === 'cut' ? 'Slot' : 'Rib', script.object(sketch), script.object(path));

/** The axis is also the pulling direction, which keeps the profile in a plane through it. */
export function writeHelix(command: Command<'helix'>, script: Script): string {
  const { sketch, operation, pitch, reversed, leftHanded, trace, sizes } = command;
  const axis = axisReference(command.axis, trace, 'axis', script);
  const start = referenceTo(pointAt(pointInProfile(sketchOf(sketch, script.program))));
  const height = sizes.value(HELIX_HEIGHT);
  const helix = script.wireframe(
    'helix',
    'Helix',
    axis,
    reversed,
    start,
    pitch,
    height,
    leftHanded,
    0,
    0,
    false,
  );
  script.drive(`${helix}.Pitch`, script.formula(sizes, '{pitch}', 'length'));
  script.drive(`${helix}.Height`, script.formula(sizes, HELIX_HEIGHT, 'length'));
  script.write(`part.UpdateObject ${helix}`);
  const kind = operation === 'cut' ? 'SlotFromRef' : 'RibFromRef';
  const rib = script.shape(kind, referenceTo(script.object(sketch)), referenceTo(helix));
  script.assign(rib, { PullingDirElement: axis });
  return rib;
}

export function writeLoft({ sections, operation }: Command<'loft'>, script: Script): string {
  const loft = script.shape(operation === 'cut' ? 'RemovedLoft' : 'Loft');
  for (const id of sections)
    script.write(`${loft}.HybridShape.AddSectionToLoft ${referenceTo(script.object(id))}, 1, Nothing`);
  return loft;
}

export function writeSheet({ sketch }: Command<'sheet'>, script: Script): string {
  const fill = script.wireframe('fill', 'Fill');
  script.write(`${fill}.AddBound ${referenceTo(script.object(sketch))}`);
  return fill;
}
