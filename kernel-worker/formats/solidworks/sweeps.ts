/** Writes the features that are made from sketches. */
import { heightAbove } from '../../../shared/geometry/frame.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { sketchOf, type Command } from '../common/commands/command.ts';
import { directedAxisOf, isFlipped, pointInProfile } from '../common/commands/directions.ts';
import { screwOf } from '../common/commands/motions.ts';
import { call } from '../common/commands/visual-basic.ts';
import { ANY_BODY, ASSEMBLY, END, extent, feature } from './arguments.ts';
import { prepareAxis, writeFixedPlane } from './datums.ts';
import { bindDimensions } from './formulas.ts';
import { radians, type Module } from './module.ts';
import { beginSketch } from './sketch.ts';

type Tool = Command<'extrude' | 'revolve' | 'sweep' | 'helix' | 'loft'>;

const NOT_THIN = { IsThinBody: false, Thickness1: 0, Thickness2: 0, ThinType: 0 };
const NO_MATCHING = { StartMatchingType: 0, EndMatchingType: 0 };
const ENDS = {
  blind: END.blind,
  twoSided: END.blind,
  symmetric: END.midPlane,
  throughAll: END.throughAll,
  throughAllBoth: END.throughAll,
  upToNext: END.throughNext,
  upToFace: END.upToSurface,
};
/** The fraction of a turn at which the macro checks whether a helix is left-handed or right-handed. */
const PROBED_TURN = 0.125;

const merging = ({ trace }: Tool) => ({ Merge: !trace.beganBody });

/** Selects the feature's body if there are several, and returns the scope arguments. */
function scopeOf({ trace }: Tool, mark: number, out: Module) {
  if (!out.hasSeveralBodies || trace.beganBody) return ANY_BODY;
  out.pickSolids(out.solidsOf(trace.body), mark);
  return { ...ANY_BODY, UseAutoSelect: false };
}

export function extrude(command: Command<'extrude'>, out: Module): string {
  const { sketch, depth, backDepth, upTo } = command;
  out.pickFeature(sketch, 0);
  if (upTo) out.pickPlane(upTo, 'upTo', 1);
  const scope = scopeOf(command, 8, out);
  const end = ENDS[command.extent];
  const hasSecond = command.extent === 'twoSided' || command.extent === 'throughAllBoth';
  // The sketch's normal in SolidWorks may be opposite to Inksolid's.
  const isReversed = `${isFlipped(command) ? 'Not ' : ''}${call('flipped.Item', out.keys.of(sketch))}`;
  const head = extent(isReversed, { end, depth }, hasSecond ? { end, depth: backDepth } : undefined);
  const start = { T0: 0, StartOffset: 0, FlipStartOffset: false };
  return command.operation === 'cut'
    ? feature('FeatureCut3', { ...head, NormalCut: false, ...scope, ...ASSEMBLY, ...start })
    : feature('FeatureExtrusion2', { ...head, ...merging(command), ...scope, ...start });
}

// prettier-ignore
export function revolve(command: Command<'revolve'>, out: Module): string {
  const { sketch, operation, axis, angle, backAngle, reversed } = command;
  const pickAxis = prepareAxis(axis, 'axis', out);
  out.pickFeature(sketch, 0);
  pickAxis(16);
  return feature('FeatureRevolve2', {
    SingleDir: backAngle === 0, IsSolid: true, IsThin: false, IsCut: operation === 'cut', ReverseDir: reversed,
    BothDirectionUpToSameEntity: false, Dir1Type: END.blind, Dir2Type: END.blind,
    Dir1Angle: radians(angle), Dir2Angle: radians(backAngle), OffsetReverse1: false, OffsetReverse2: false,
    OffsetDistance1: 0, OffsetDistance2: 0, ThinType: 0, ThinThickness1: 0, ThinThickness2: 0,
    ...merging(command), ...scopeOf(command, 1, out),
  });
}

// prettier-ignore
export function sweep(command: Command<'sweep' | 'helix'>, pathKey: string, out: Module): string {
  out.pickFeature(command.sketch, 1);
  out.run('PickFeature', pathKey, 4);
  const head = { Propagate: false, Alignment: false, TwistCtrlOption: 0, KeepTangency: false, BAdvancedSmoothing: false,
    ...NO_MATCHING, ...NOT_THIN, PathAlign: 0 };
  const twist = { TwistAngle: 0, BMergeSmoothFaces: true };
  const tail = { CircularProfile: false, CircularProfileDiameter: 0, Direction: 0 };
  return command.operation === 'cut'
    ? feature('InsertCutSwept5', { ...head, ...ANY_BODY, ...twist, ...ASSEMBLY, ...tail })
    : feature('InsertProtrusionSwept4', { ...head, ...merging(command), ...ANY_BODY, ...twist, ...tail });
}

/** Writes the helix curve, starting from a circle through the profile. Returns its key. */
export function writeHelixCurve(helix: Command<'helix'>, out: Module): string {
  const { origin, direction: normal } = directedAxisOf(helix);
  const start = pointInProfile(sketchOf(helix.sketch, out.program));
  const center = v3.addScaled(origin, normal, heightAbove({ origin, normal }, start));
  const frame = { origin: center, normal, x: v3.normalize(v3.sub(start, center)) };
  out.run('PickFeature', writeFixedPlane(frame, out, 'plane'), 0);
  beginSketch(out.key('circle'), frame, out);
  out.run('DrawCircle', '"c1"', 0, 0, v3.distance(start, center));
  out.run('EndSketch', out.key('circle'), out.title('circle'));
  const probes = [start, screwOf(helix, Math.min(helix.turns, PROBED_TURN))(start)].map((at) =>
    call('Metres', ...at),
  );
  const key = out.keep(call('HelixThrough', out.key('circle'), helix.pitch, helix.turns, ...probes), 'curve');
  bindDimensions(key, { 4: ['{pitch}', 'length'], 5: ['{turns}', 'number'] }, out);
  if (helix.axis.kind !== 'origin')
    out.remark('approximated', 'Its axis no longer follows the picked geometry.');
  return key;
}

// prettier-ignore
export function loft(command: Command<'loft'>, out: Module): string {
  for (const section of command.sections) out.pickFeature(section, 1);
  const head = { Closed: false, KeepTangency: true, ForceNonRational: false, TessToleranceFactor: 1, ...NO_MATCHING };
  const tangents = { StartTangentLength: 1, EndTangentLength: 1, StartTangentDir: true, EndTangentDir: true };
  return command.operation === 'cut'
    ? feature('InsertCutBlend', { ...head, ...NOT_THIN, ...ANY_BODY })
    : feature('InsertProtrusionBlend2', { ...head, ...tangents, ...NOT_THIN, ...merging(command), ...ANY_BODY, GuideCurveInfluence: 0 });
}

export function sheet({ sketch }: Command<'sheet'>, out: Module): string {
  out.pickFeature(sketch, 1);
  return 'NewestIf(model.InsertPlanarRefSurface())';
}
