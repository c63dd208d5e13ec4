/** Hollows a solid, leaving the picked faces open. The rim of an opening keeps the name of the face that was there. */
import { allOk, fail, ok } from '../../../../shared/result.ts';
import { faceOf } from '../../naming/items.ts';
import { gathered, portion, type NamedShape } from '../../naming/named-shape.ts';
import type { Face } from '../../../occt/elements.ts';
import {
  isNonManifold,
  kindOf,
  reshaped,
  type Body,
  type Built,
  type Given,
  type Outcome,
} from '../builder.ts';
import type { Context } from '../context.ts';
import { united } from '../tools.ts';
import { PLAIN_SOLIDS_ONLY, reworkPicked } from './picked-bodies.ts';
import { sharpTwin } from './sharp-twin.ts';
import { tooLarge } from './smaller-size.ts';
import { HOPELESS, wallByTwin, wallOf } from './walls.ts';

/** Gives the body without the fillets that are too small for a wall of this thickness. */
type TwinFinder = (thickness: number) => NamedShape | undefined;

function shellSolid(
  shell: Given<'shell'>,
  solid: NamedShape,
  open: readonly Face[],
  twinFor: TwinFinder,
): Outcome<NamedShape> {
  const walls: NamedShape[] = [];
  for (const [field, sign] of [
    ['thickness', -1],
    ['outerThickness', 1],
  ] as const) {
    if (shell[field] === 0) continue;
    const wallAt = (size: number) => {
      const direct = wallOf(shell.id, solid, open, sign * size);
      const twin = direct.ok || sign > 0 ? undefined : twinFor(size);
      return twin ? wallByTwin(shell.id, solid, twin, open, size) : direct;
    };
    const wall = wallAt(shell[field]);
    if (!wall.ok) return tooLarge(field, shell[field], (size) => wallAt(size).ok, HOPELESS);
    walls.push(wall.value);
  }
  return united(shell.id, walls);
}

/** Of a body in several pieces, only those with an open face are hollowed, unless none has one. */
function shellBody(
  shell: Given<'shell'>,
  body: Body,
  open: readonly Face[],
  context: Context,
): Outcome<NamedShape> {
  const twinFor = (thickness: number) => sharpTwin(shell.id, body, context.effects, thickness);
  const solids = allOk(
    body.shape.solids.map((member): Outcome<NamedShape> => {
      const solid = body.shape.solids.length === 1 ? body : portion(shell.id, body, [member]);
      const own = open.filter((face) => solid.shape.has(face));
      if (own.length === solid.shape.faces.length) return fail('At least one face must stay closed.');
      return own.length > 0 || open.length === 0 ? shellSolid(shell, solid, own, twinFor) : ok(solid);
    }),
  );
  return solids.ok ? ok(gathered(shell.id, solids.value)) : solids;
}

export function buildShell(shell: Given<'shell'>, context: Context): Built {
  if (shell.thickness + shell.outerThickness === 0) return fail('Give the wall a thickness.');
  if (Object.keys(shell.faces).length > 0) {
    return reworkPicked(context, 'faces', shell.faces, (body, items) =>
      shellBody(shell, body, items.map(faceOf), context),
    );
  }
  const body = context.target(shell.body);
  if (!body.ok) return body;
  if (kindOf(body.value) !== 'solid' || isNonManifold(body.value)) return fail(PLAIN_SOLIDS_ONLY);
  const hollow = shellBody(shell, body.value, [], context);
  return hollow.ok ? ok({ bodies: [reshaped(body.value, hollow.value)] }) : hollow;
}
