/** Writes the commands for whole bodies: create, move, copy, combine and import. */
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import type { BodyId } from '../../../../shared/history/ids.ts';
import { commandsOf, type Command } from '../../common/commands/command.ts';
import { coordinateOf } from '../../common/commands/directions.ts';
import { call, stepLines } from '../../common/commands/visual-basic.ts';
import { axisReference, directionAlong } from './datums.ts';
import { MAIN_BODY, type Script } from './script.ts';

const BOOLEANS = { add: 'Add', cut: 'Remove', intersect: 'Intersect' };
/** The values of HybridShapeTranslate.VectorType. */
const BY_DIRECTION = 0;
/** These commands need no new body: they paste one, or they make no solid. */
const NEED_NO_BODY = new Set(['move', 'imported', 'sheet']);

const consumes = (command: Command, body: BodyId): boolean =>
  command.type === 'combine' && Object.hasOwn(command.tools, body);

/** Starts a body. A boolean cannot consume the main body, so that is used for the first body that is never consumed. */
function beginBody(id: BodyId, script: Script): void {
  const isTaken = [...script.bodies.values()].includes(MAIN_BODY);
  const isMain = !isTaken && !commandsOf(script.program).some((command) => consumes(command, id));
  script.bodies.set(id, isMain ? MAIN_BODY : script.define('body', 'part.Bodies.Add()'));
}

/**
 * Activates the command's body. A sketch or a datum goes into the body of its support face, as it may fail in any
 * other.
 */
export function enterBody({ id, type, trace }: Command, script: Script): void {
  if (trace.beganBody && !NEED_NO_BODY.has(type)) beginBody(id, script);
  const home = trace.body ?? Object.values(trace.picks).flat()[0]?.body;
  script.body = (home && script.bodies.get(home)) ?? script.body;
  script.write(`part.InWorkObject = ${script.body}`);
}

function pasteBody(id: BodyId, expression: string, script: Script): void {
  script.body = script.define('body', expression);
  script.bodies.set(id, script.body);
  script.write(`part.InWorkObject = ${script.body}`);
}

/**
 * Copies a body. A linked copy shows the final state of its source, so it is used only if the source does not change
 * later.
 */
function copyBody({ id, body: source }: Command<'move'>, script: Script): void {
  const commands = commandsOf(script.program);
  const later = commands.slice(commands.findIndex((command) => command.id === id));
  const isLinked = !later.some((command) => command.trace.body === source || consumes(command, source!));
  if (!isLinked)
    script.remark('approximated', 'Its copy of a body does not follow the original, which changes later.');
  pasteBody(id, call('CopyOf', script.bodies.get(source!)!, isLinked), script);
}

export function writeMove(move: Command<'move'>, script: Script): string {
  const { axis, angle, trace } = move;
  if (move.copy) copyBody(move, script);
  if (angle !== 0) return script.shape('Rotate2', axisReference(axis, trace, 'axis', script), angle);
  const shift: Vec3 = [move.x, move.y, move.z];
  if (v3.length(shift) === 0) return script.body;
  // Along an axis the distance keeps its sign, as its formula does.
  const coordinate = coordinateOf(shift);
  const direction = coordinate === undefined ? v3.normalize(shift) : [v3.X, v3.Y, v3.Z][coordinate]!;
  const translation = script.shape('Translate2', v3.dot(shift, direction));
  script.assign(`${translation}.HybridShape`, {
    VectorType: BY_DIRECTION,
    Direction: directionAlong(direction),
  });
  return translation;
}

/** Writes one boolean for each tool, because a CATIA boolean takes only one body. */
export function writeCombine({ operation, tools }: Command<'combine'>, script: Script): string {
  const booleans = Object.values(tools).map((id) =>
    script.shape(BOOLEANS[operation], script.bodies.get(id)!),
  );
  return booleans.at(-1)!;
}

export function writeImported({ id, file, trace }: Command<'imported'>, script: Script): string {
  script.write(stepLines(script.program.files[file]!).join('\n'));
  if (trace.solids === 0) return script.define('surfaces', 'ImportedBody()');
  pasteBody(id, 'ImportedBody()', script);
  return script.body;
}
