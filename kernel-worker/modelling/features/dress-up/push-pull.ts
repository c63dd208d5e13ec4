/** Push/pull, stored as `lift`: moves faces along their normals. Each keeps its name, so a sketch on it follows. */
import { unique } from '../../../../shared/collections.ts';
import { faceName } from '../../../../shared/history/names.ts';
import { fail, ok } from '../../../../shared/result.ts';
import { faceOf } from '../../naming/items.ts';
import { inherit, type NamedShape } from '../../naming/named-shape.ts';
import { derive } from '../../naming/origins.ts';
import { combineShapes } from '../../../occt/booleans.ts';
import type { Face } from '../../../occt/elements.ts';
import { Shape } from '../../../occt/shape.ts';
import type { Built, Given, Outcome } from '../builder.ts';
import type { Context } from '../context.ts';
import { COINCIDENT } from '../placement.ts';
import { reworkPicked } from './picked-bodies.ts';
import { slabOf } from './slab.ts';

function slabOn({ id, distance }: Given<'lift'>, body: NamedShape, face: Face): Outcome<NamedShape> {
  return slabOf(id, Shape.compound([face]), [0, distance], {
    start: () => [faceName(id, 'start')],
    end: () => body.origins.get(face)!,
    side: (edge) =>
      derive(id, 'side', body.origins.get(body.shape.facesAt(edge).find((other) => other !== face) ?? face)!),
  });
}

/** Moves the faces one after another, so that two neighbours leave no notch at their corner. */
function moveFaces(lift: Given<'lift'>, start: NamedShape, picked: readonly Face[]): Outcome<NamedShape> {
  let body = start;
  for (let [face, ...rest] = picked; face; [face, ...rest] = rest) {
    const slab = slabOn(lift, body, face);
    if (!slab.ok) return slab;
    const change = combineShapes(lift.distance > 0 ? 'add' : 'cut', body.shape, [slab.value.shape]);
    if (!change.ok) return change;
    if (change.value.shape.solids.length === 0)
      return fail('The face would sink right through the body. Try a smaller distance.');
    body = inherit(lift.id, change.value, [body, slab.value]);
    rest = unique(rest.flatMap((other) => change.value.imagesOf(other)));
  }
  return ok(body);
}

export function buildLift(lift: Given<'lift'>, context: Context): Built {
  const isZero = Math.abs(lift.distance) < COINCIDENT;
  return reworkPicked(context, 'faces', lift.faces, (body, items) =>
    moveFaces(lift, body, isZero ? [] : items.map(faceOf)),
  );
}
