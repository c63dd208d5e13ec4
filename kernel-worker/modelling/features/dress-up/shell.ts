/** Hollows a solid, leaving the picked faces open. The rim of an opening keeps the name of the face that was there. */
import { allOk, fail, ok } from '../../../../shared/result.ts';
import { faceOf } from '../../naming/items.ts';
import { gathered, portion, type NamedShape } from '../../naming/named-shape.ts';
import { interiorOf } from '../../../occt/interior.ts';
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
import { withoutSmallFillets } from './without-fillets.ts';
import { tooLarge } from './smaller-size.ts';
import { WallBuilder, type BuiltWall } from './wall-methods.ts';

const ADVICE = 'Try shelling the solid before its fillets and small details are added.';

function joinWalls(
  walls: readonly BuiltWall[],
  join: (named: NamedShape[]) => Outcome<NamedShape>,
): Outcome<BuiltWall> {
  const named = join(walls.map((wall) => wall.named));
  return named.ok ? ok({ named: named.value, isFallback: walls.some((wall) => wall.isFallback) }) : named;
}

function shellSolid(shell: Given<'shell'>, newBuilder: () => WallBuilder, anyFace: Face): Outcome<BuiltWall> {
  const walls: BuiltWall[] = [];
  for (const [field, sign] of [
    ['thickness', -1],
    ['outerThickness', 1],
  ] as const) {
    if (shell[field] === 0) continue;
    const builder = newBuilder();
    const wall = builder.build(sign * shell[field]);
    if (!wall.ok) {
      const failure = tooLarge(
        field,
        shell[field],
        (size) => builder.build(sign * size).ok,
        `${wall.message} ${ADVICE}`,
      );
      return {
        ...failure,
        remedy: { ...failure.remedy, places: [wall.place ?? interiorOf(anyFace).origin] },
      };
    }
    walls.push(wall.value);
  }
  return joinWalls(walls, (named) => united(shell.id, named));
}

/** Of a body in several pieces, only those with an open face are hollowed, unless none has one. */
function shellBody(
  shell: Given<'shell'>,
  body: Body,
  picked: readonly Face[],
  context: Context,
): Outcome<BuiltWall> {
  const withoutFillets = (radius: number) => withoutSmallFillets(shell.id, body, context.effects, radius);
  const solids = allOk(
    body.shape.solids.map((member): Outcome<BuiltWall> => {
      const named = body.shape.solids.length === 1 ? body : portion(shell.id, body, [member]);
      const solid = named.shape;
      const open = picked.filter((face) => solid.has(face));
      if (open.length === solid.faces.length) return fail('At least one face must stay closed.');
      if (open.length === 0 && picked.length > 0) return ok({ named, isFallback: false });
      const newBuilder = () => new WallBuilder({ maker: shell.id, named, solid, open }, withoutFillets);
      return shellSolid(shell, newBuilder, open[0] ?? solid.faces[0]!);
    }),
  );
  return solids.ok ? joinWalls(solids.value, (named) => ok(gathered(shell.id, named))) : solids;
}

function shellWholeBody(
  shell: Given<'shell'>,
  context: Context,
  hollow: (body: Body) => Outcome<NamedShape>,
): Built {
  const body = context.target(shell.body);
  if (!body.ok) return body;
  if (kindOf(body.value) !== 'solid' || isNonManifold(body.value)) return fail(PLAIN_SOLIDS_ONLY);
  const named = hollow(body.value);
  return named.ok ? ok({ bodies: [reshaped(body.value, named.value)] }) : named;
}

export function buildShell(shell: Given<'shell'>, context: Context): Built {
  if (shell.thickness + shell.outerThickness === 0) return fail('Give the wall a thickness.');
  let isFallback = false;
  const hollow = (body: Body, open: readonly Face[] = []): Outcome<NamedShape> => {
    const wall = shellBody(shell, body, open, context);
    isFallback ||= wall.ok && wall.value.isFallback;
    return wall.ok ? ok(wall.value.named) : wall;
  };
  const built =
    Object.keys(shell.faces).length > 0
      ? reworkPicked(context, 'faces', shell.faces, (body, items) => hollow(body, items.map(faceOf)))
      : shellWholeBody(shell, context, hollow);
  return built.ok ? ok({ ...built.value, isFallback }) : built;
}
