/** Writes holes and dress-up features. */
import type { Command, TranslatedFeature } from '../../common/commands/command.ts';
import { pullOf } from '../../common/commands/directions.ts';
import { hasFlatEnd, openingOf, COUNTERSINK_DEPTH } from '../../common/commands/holes.ts';
import { call, type Argument } from '../../common/commands/visual-basic.ts';
import { NO_REFERENCE, UNUSED_SIZE, type Script } from './script.ts';

const HOLE_TYPES = {
  simple: 'catSimpleHole',
  counterbored: 'catCounterboredHole',
  countersunk: 'catCountersunkHole',
};

/** Creates the hole. A position with formulas comes from a sketch with one point, written just before the hole. */
function placeHole(hole: Command<'hole'>, { commands }: TranslatedFeature, script: Script): string {
  const depth = hole.through ? UNUSED_SIZE : hole.depth;
  const position = commands.find(({ type }) => type === 'sketch');
  hole.sizes.markCarried('{x} + {y} + {z}');
  return position
    ? script.shape('HoleFromSketch', script.object(position.id), depth)
    : script.shape('HoleFromPoint', ...openingOf(hole).origin, script.pick(hole.trace, 'face'), depth);
}

export function writeHole(command: Command<'hole'>, step: TranslatedFeature, script: Script): string {
  const { style, through, sizes } = command;
  const hole = placeHole(command, step, script);
  script.assign(hole, {
    Type: HOLE_TYPES[style],
    'Diameter.Value': 2 * command.radius,
    'BottomLimit.LimitMode': through ? 'catUpToLastLimit' : 'catOffsetLimit',
  });
  if (!through)
    script.assign(hole, { BottomType: hasFlatEnd(command) ? 'catFlatHoleBottom' : 'catVHoleBottom' });
  if (!hasFlatEnd(command)) script.assign(hole, { 'BottomAngle.Value': command.tipAngle });
  if (style === 'counterbored') {
    script.assign(hole, {
      'HeadDiameter.Value': 2 * command.headRadius,
      'HeadDepth.Value': command.headDepth,
    });
  } else if (style === 'countersunk') {
    script.assign(hole, {
      'HeadAngle.Value': command.headAngle,
      'HeadDepth.Value': sizes.value(COUNTERSINK_DEPTH),
    });
    script.drive(`${hole}.HeadDepth`, script.formula(sizes, COUNTERSINK_DEPTH, 'length'));
  }
  return hole;
}

type DressUp = Command<'fillet' | 'chamfer' | 'shell' | 'draft' | 'lift'>;

/** Returns the method that creates the feature, the method that adds a pick, and the arguments after the first pick. */
function callsFor(command: DressUp, script: Script): [kind: string, adder: string, ...args: Argument[]] {
  switch (command.type) {
    case 'fillet':
      return [
        'SolidEdgeFilletWithConstantRadius',
        'AddObjectToFillet',
        'catTangencyFilletEdgePropagation',
        command.radius,
      ];
    case 'chamfer': {
      const modes = ['catTangencyChamfer', 'catTwoLengthChamfer', 'catNoReverseChamfer'];
      return ['Chamfer', 'AddElementToChamfer', ...modes, command.length, command.length];
    }
    case 'shell':
      return ['Shell', 'AddFaceToRemove', command.thickness, command.outerThickness];
    case 'lift':
      return ['Thickness', 'AddFaceToThicken', command.distance];
    case 'draft': {
      const neutral = [
        script.plane(command.neutral, command.trace, 'neutral'),
        'catNoneDraftNeutralPropagationMode',
      ];
      const taper = [
        ...pullOf(command),
        'catStandardDraftMode',
        command.angle,
        'catNoneDraftMultiselectionMode',
      ];
      return ['Draft', 'DraftDomains.Item(1).AddFaceToDraft', ...neutral, NO_REFERENCE, ...taper];
    }
  }
}

export function writeDressUp(command: DressUp, script: Script): string {
  const { edges, faces } = command.trace.picks;
  const [kind, adder, ...args] = callsFor(command, script);
  const [first = NO_REFERENCE, ...others] = script.picks(edges ?? faces);
  const feature = script.define(command.type, call(`shapes.AddNew${kind}`, first, ...args));
  for (const pick of others) script.write(`${feature}.${adder} ${pick}`);
  return feature;
}
