/** Writes mirrors and patterns, of features or of a body. */
import type { Command } from '../common/commands/command.ts';
import { motionsOf, rowsOf, stepAngleOf } from '../common/commands/motions.ts';
import { feature } from './arguments.ts';
import { pieceOf, unite } from './bodies.ts';
import { prepareAxis } from './datums.ts';
import { metres, radians, type Module } from './module.ts';

type Pattern = Command<'mirror' | 'linearPattern' | 'circularPattern'>;

const BODY_MARK = 256;
/** The placeholder for the name of a dimension that gives the direction. */
const NO_DIMENSION = '"NULL"';

const isOfBody = ({ features }: Pattern): boolean => Object.keys(features).length === 0;

function pickOriginals(pattern: Pattern, featureMark: number, out: Module): void {
  if (isOfBody(pattern)) out.pickSolids(out.solidsOf(pattern.trace.body), BODY_MARK);
  for (const id of Object.values(pattern.features)) out.pickFeature(id, featureMark);
}

// prettier-ignore
function mirror(pattern: Command<'mirror'>, out: Module): string {
  pickOriginals(pattern, 1, out);
  out.pickPlane(pattern.plane, 'plane', 2);
  return feature('InsertMirrorFeature2', {
    BMirrorBody: isOfBody(pattern), BGeometryPattern: false, BMerge: false, BKnit: false, ScopeOptions: 0,
  });
}

// prettier-ignore
function linearPattern(pattern: Command<'linearPattern'>, out: Module): string {
  const { direction, secondDirection, distance, secondDistance } = pattern;
  const [first, second] = rowsOf(pattern);
  const pickFirst = prepareAxis(direction, 'direction', out);
  const pickSecond = secondDirection && prepareAxis(secondDirection, 'secondDirection', out);
  pickFirst(1);
  pickSecond?.(2);
  pickOriginals(pattern, 4, out);
  return feature('FeatureLinearPattern2', {
    Num1: first.count, Spacing1: metres(first.spacing), Num2: second.count, Spacing2: metres(second.spacing),
    FlipDir1: distance < 0, FlipDir2: secondDistance < 0, DName1: NO_DIMENSION, DName2: NO_DIMENSION, GeometryPattern: false,
  });
}

// prettier-ignore
function circularPattern(pattern: Command<'circularPattern'>, out: Module): string {
  prepareAxis(pattern.axis, 'axis', out)(1);
  pickOriginals(pattern, 4, out);
  return feature('FeatureCircularPattern3', {
    Number: pattern.count, Spacing: radians(stepAngleOf(pattern)), FlipDirection: pattern.reversed,
    DName: NO_DIMENSION, GeometryPattern: false, EqualSpacing: false,
  });
}

function callFor(pattern: Pattern, out: Module): string {
  if (pattern.type === 'mirror') return mirror(pattern, out);
  return pattern.type === 'linearPattern' ? linearPattern(pattern, out) : circularPattern(pattern, out);
}

/** Writes a pattern. SolidWorks keeps the copies of a body separate, so those that touch are united afterwards. */
export function writePattern(pattern: Pattern, out: Module): void {
  out.keep(callFor(pattern, out));
  if (!isOfBody(pattern)) return;
  const solids = out.solidsOf(pattern.trace.body);
  const pieces = [undefined, ...motionsOf(pattern)].flatMap((motion) =>
    solids.map((solid) => pieceOf(solid, motion)),
  );
  unite(pieces, out);
}
