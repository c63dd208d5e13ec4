/** Writes holes and dress-up features. */
import { range } from '../../../shared/collections.ts';
import type { Command } from '../common/commands/command.ts';
import { isPlain, openingOf } from '../common/commands/holes.ts';
import { call, type Argument } from '../common/commands/visual-basic.ts';
import { ANY_BODY, ASSEMBLY, END, extent, feature } from './arguments.ts';
import { metres, radians, type Module } from './module.ts';

/** Propagate along tangents, one radius, attach edges and keep features. */
const FILLET_OPTIONS = 195;
/** The number of array arguments that only a variable-radius fillet uses. */
const FILLET_ARRAYS = 7;
const CHAMFER = { alongTangents: 4, twoDistances: 2 };

/** The Hole Wizard requires a fastener from its tables. All its sizes are then overridden. */
const WIZARD = { iso: 8, size: '"M6"', values: 12, ignored: -1 };
const WIZARD_KINDS = {
  counterbored: { type: 0, fastener: 139 },
  countersunk: { type: 1, fastener: 141 },
  simple: { type: 2, fastener: 144 },
};

/** Returns Value1 to Value12 in order. Their meaning depends on the type of hole. */
function wizardValues({
  style,
  through,
  tipAngle,
  headRadius,
  headDepth,
  headAngle,
}: Command<'hole'>): Argument[] {
  const tip = through ? WIZARD.ignored : radians(tipAngle);
  if (style === 'simple') return [WIZARD.ignored, tip];
  const head = style === 'counterbored' ? metres(headDepth) : radians(headAngle);
  const [headClearance, screwFit] = [0, WIZARD.ignored];
  return [metres(2 * headRadius), head, headClearance, screwFit, tip];
}

// prettier-ignore
export function hole(command: Command<'hole'>, out: Module): string {
  const { origin, normal } = openingOf(command);
  const { radius, depth } = command;
  const end = command.through ? END.throughAll : END.blind;
  out.run('PickFaceAt', ...origin, ...normal);
  if (isPlain(command))
    return feature('SimpleHole2', { Dia: metres(2 * radius), ...extent(false, { end, depth }), ...ANY_BODY, ...ASSEMBLY });
  const { type, fastener } = WIZARD_KINDS[command.style];
  const given = wizardValues(command);
  const values = range(WIZARD.values).map((index) => [`Value${index + 1}`, given[index] ?? WIZARD.ignored]);
  out.remark('editable', 'It is a Hole Wizard hole, listed as M6 but with its own sizes.');
  return feature('HoleWizard5', {
    GenericHoleType: type, StandardIndex: WIZARD.iso, FastenerTypeIndex: fastener, SSize: WIZARD.size, EndType: end,
    Diameter: metres(2 * radius), Depth: command.through ? WIZARD.ignored : metres(depth), Length: WIZARD.ignored,
    ...Object.fromEntries(values), ThreadClass: '""', RevDir: false, ...ANY_BODY, ...ASSEMBLY,
  });
}

export function fillet({ radius, trace }: Command<'fillet'>, out: Module): string {
  out.pickElements(trace.picks.edges, 1);
  const arrays = range(FILLET_ARRAYS).map(() => 'Empty');
  return call('features.FeatureFillet3', FILLET_OPTIONS, metres(radius), 0, 0, 0, 0, 0, ...arrays);
}

// prettier-ignore
export function chamfer({ length, trace }: Command<'chamfer'>, out: Module): string {
  out.pickElements(trace.picks.edges, 0);
  return feature('InsertFeatureChamfer', {
    Options: CHAMFER.alongTangents, ChamferType: CHAMFER.twoDistances, Width: metres(length), Angle: 0,
    OtherDist: metres(length), VertexChamDist1: 0, VertexChamDist2: 0, VertexChamDist3: 0,
  });
}

export function shell({ thickness, outerThickness, trace }: Command<'shell'>, out: Module): string {
  if (thickness > 0 && outerThickness > 0)
    out.remark('approximated', 'SolidWorks shells to one side, so the outward thickness is left out.');
  out.pickElements(trace.picks.faces, 1);
  if (!trace.picks.faces?.length && out.hasSeveralBodies) out.pickSolids(out.solidsOf(trace.body), 0);
  out.run('model.InsertFeatureShell', metres(thickness || outerThickness), thickness === 0);
  return 'Newest()';
}

// prettier-ignore
export function draft({ neutral, angle, reversed, trace }: Command<'draft'>, out: Module): string {
  out.pickPlane(neutral, 'neutral', 1);
  out.pickElements(trace.picks.faces, 2);
  return feature('InsertMultiFaceDraft', {
    Angle: radians(angle), FlipDir: out.against(neutral, trace.planes.neutral!.normal, reversed),
    EdgeDraft: false, PropType: 0, IsStepDraft: false, IsBodyDraft: false,
  });
}

// prettier-ignore
export function lift({ distance, trace }: Command<'lift'>, out: Module): string {
  out.pickElements(trace.picks.faces, 1);
  return feature('InsertMoveFace3', {
    MoveType: 0, ReverseDir: distance < 0, Angle: 0, Distance: metres(Math.abs(distance)),
    TranslationParams: 'Nothing', RotationParams: 'Nothing', EndConditionType: END.blind, OffsetDistance: 0,
  });
}
