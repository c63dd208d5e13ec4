/** Splits a solid into cells that share their walls. */
import { faceName } from '../../../../shared/history/names.ts';
import { fail, ok } from '../../../../shared/result.ts';
import { inherit, type NamedShape } from '../../naming/named-shape.ts';
import { splitShape } from '../../../occt/booleans.ts';
import { facesOf } from '../../../occt/profiles.ts';
import type { Shape } from '../../../occt/shape.ts';
import { reshaped, type Built, type Given, type Outcome } from '../builder.ts';
import type { Context } from '../context.ts';
import { planeOf } from '../placement.ts';
import { squareCovering } from '../solids/extents.ts';
import { nameProfile } from './wire-and-sheet.ts';

function wallsOf(partition: Given<'partition'>, shape: Shape, context: Context): Outcome<NamedShape[]> {
  if (!partition.plane) return ok([]);
  const plane = planeOf(context, 'plane', partition.plane);
  if (!plane.ok) return plane;
  const { regions, frame } = squareCovering(plane.value, shape);
  const wall = facesOf(regions, frame);
  return wall.ok ? ok([nameProfile(partition.id, wall.value, 'wall')]) : wall;
}

/** The bodies that do the splitting are used up. */
export function buildPartition(partition: Given<'partition'>, context: Context): Built {
  const dividers = Object.values(partition.tools);
  const implied = [...context.bodies.values()].findLast(
    ({ id, shape }) => shape.solids.length > 0 && !dividers.includes(id),
  );
  const body = context.target(partition.body ?? implied?.id);
  if (!body.ok) return body;
  const { shape } = body.value;
  if (shape.solids.length === 0) return fail('Only a solid can be partitioned.');
  const others = context.otherBodies(partition.tools, body.value);
  if (!others.ok) return others;
  const walls = wallsOf(partition, shape, context);
  if (!walls.ok) return walls;
  const tools = [...walls.value, ...others.value];
  if (tools.length === 0) return fail('Pick a plane or a body to split it with.');
  const change = splitShape(
    shape,
    tools.map((tool) => tool.shape),
  );
  if (!change.ok) return change;
  if (change.value.shape.solids.length <= shape.solids.length)
    return fail('Nothing is split: the plane or body must pass right through the solid.');
  const earlier = body.value.cells;
  const cells = {
    origin: earlier?.origin ?? faceName(partition.id, 'cell'),
    materials: { ...earlier?.materials, ...partition.materials },
  };
  const split = reshaped(body.value, inherit(partition.id, change.value, [body.value, ...tools]));
  return ok({ bodies: [{ ...split, cells }], consumed: others.value.map(({ id }) => id) });
}
