/** Joins bodies of any dimension into one, in which whatever touches is shared. */
import type { FeatureId } from '../../../../shared/history/ids.ts';
import { fail, ok, type Result } from '../../../../shared/result.ts';
import { inherit, type NamedShape } from '../../naming/named-shape.ts';
import { joinShapes } from '../../../occt/booleans.ts';
import { reshaped, type Body, type Built, type Given } from '../builder.ts';
import type { Context } from '../context.ts';

export function joined(maker: FeatureId, body: Body, others: readonly NamedShape[]): Result<Body> {
  if (others.length === 0) return ok(body);
  const change = joinShapes([body, ...others].map(({ shape }) => shape));
  return change.ok ? ok(reshaped(body, inherit(maker, change.value, [body, ...others]))) : change;
}

export function buildJoin(join: Given<'join'>, context: Context): Built {
  const body = context.body(join.body);
  if (!body.ok) return body;
  const others = context.otherBodies(join.tools, body.value);
  if (!others.ok) return others;
  if (others.value.length === 0) return fail('Pick one or more other bodies.');
  const whole = joined(join.id, body.value, others.value);
  return whole.ok ? ok({ bodies: [whole.value], consumed: others.value.map(({ id }) => id) }) : whole;
}
