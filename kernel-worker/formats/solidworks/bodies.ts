/** Writes moves and booleans. SolidWorks treats each separate solid of an Inksolid body as its own body. */
import { groupBy, leastBy } from '../../../shared/collections.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { COINCIDENT } from '../../modelling/features/placement.ts';
import { tangentAlong } from '../../occt/geometry.ts';
import { distanceTo, solidMass, type Mass } from '../../occt/measure.ts';
import type { Solid } from '../../occt/shape.ts';
import type { Command } from '../common/commands/command.ts';
import { coordinateOf } from '../common/commands/directions.ts';
import { motionsOf, type Motion } from '../common/commands/motions.ts';
import { call, type Argument } from '../common/commands/visual-basic.ts';
import { bodyAt, metres, radians, type Module } from './module.ts';

/** The values of swBodyOperationType_e. */
const OPERATIONS = { intersect: 15901, cut: 15902, add: 15903 };
const MARKS = { main: 1, tool: 2 };
/** The distance along the axis from a body's centre to its pivot point, in millimetres. */
const PIVOT_DISTANCE = 10;

interface Piece extends Mass {
  /** A point on the solid. */
  readonly at: Vec3;
}

export function pieceOf(solid: Solid, motion: Motion = (point) => point): Piece {
  const { center, size } = solidMass(solid);
  const { origin } = tangentAlong(solid.faces[0]!.edges[0]!, 0);
  return { center: motion(center), size, at: motion(origin) };
}

const combination = (operation: keyof typeof OPERATIONS): string =>
  call('features.InsertCombineFeature', OPERATIONS[operation], 'Nothing', 'Nothing');

/** Writes one union for each group of solids that touch, because a SolidWorks union must give a single body. */
export function unite(pieces: readonly Piece[], out: Module): void {
  const results = out.solidsOf(out.command.trace.body, 'after');
  if (results.length === pieces.length) return;
  const resultOf = ({ at }: Piece) =>
    results.length === 1 ? results[0] : leastBy(results, (solid) => distanceTo(solid, at));
  const groups = [...groupBy(pieces, resultOf).values()].filter((group) => group.length > 1);
  for (const [index, group] of groups.entries()) {
    for (const piece of group) out.run('PickBody', bodyAt(piece), MARKS.tool);
    const isOwn = out.command.type === 'combine' && index === 0;
    out.keep(combination('add'), isOwn ? undefined : `union ${index + 1}`);
  }
}

export function writeCombine({ operation, body, tools }: Command<'combine'>, out: Module): void {
  const targets = out.solidsOf(body);
  const others = Object.values(tools).flatMap((id) => out.solidsOf(id));
  if (operation === 'add')
    return unite(
      [...targets, ...others].map((solid) => pieceOf(solid)),
      out,
    );
  const left = out.solidsOf(body, 'after').map(solidMass);
  const isChanged = ({ center, size }: Mass) =>
    !left.some((each) => v3.distance(each.center, center) + Math.abs(each.size / size - 1) < COINCIDENT);
  const [main = targets[0]!, ...further] = targets.filter((solid) => isChanged(solidMass(solid)));
  if (further.length > 0 || (operation === 'intersect' && others.length > Object.keys(tools).length))
    out.remark(
      'unsupported',
      'SolidWorks cannot combine a body of several pieces in this way, so the result differs.',
    );
  out.pickSolids([main], operation === 'cut' ? MARKS.main : MARKS.tool);
  out.pickSolids(others, MARKS.tool);
  out.keep(combination(operation));
}

function moveCall(move: Command<'move'>, pivot: Vec3, angles: readonly Argument[], out: Module): string {
  out.pickSolids(out.solidsOf(move.body), 1);
  const shift = [move.x, move.y, move.z].map(metres);
  return call('features.InsertMoveCopyBody2', ...shift, 0, ...pivot.map(metres), ...angles, move.copy, 1);
}

/**
 * Writes a move. Public macros and the API help disagree on whether the angle about X comes first or last, so the macro
 * tries both. The pivot is away from the body's centre, so the wrong order moves that centre to the wrong place.
 */
export function writeMove(move: Command<'move'>, out: Module): unknown {
  if (move.angle === 0) return out.keep(moveCall(move, v3.ZERO, [0, 0, 0], out));
  const { origin, direction } = move.trace.axes.axis!;
  const along = coordinateOf(direction)!;
  const angle = radians(move.angle * Math.sign(direction[along]!));
  const [solid] = out.solidsOf(move.body);
  const level = v3.dot(v3.sub(solidMass(solid!).center, origin), direction);
  const pivot = v3.addScaled(origin, direction, level + PIVOT_DISTANCE);
  if (move.axis.kind !== 'origin')
    out.remark('approximated', 'Its axis no longer follows the picked geometry.');
  if (along === 1) return out.keep(moveCall(move, pivot, [0, angle, 0], out));
  const tried = (attempt: number) => call('IIf', `attempt = ${attempt}`, angle, 0);
  const angles = along === 0 ? [tried(0), 0, tried(1)] : [tried(1), 0, tried(0)];
  const { center, size } = pieceOf(solid!, motionsOf(move)[0]);
  return out.keepEither(() => moveCall(move, pivot, angles, out), call('HasBody', ...center, size));
}
