/** What features that make a solid have in common: adding it to a body, cutting it away, or beginning a body with it. */
import { sum } from '../../../shared/collections.ts';
import { centreOf } from '../../../shared/geometry/bounds.ts';
import type { Evaluated } from '../../../shared/history/evaluate.ts';
import type { Feature } from '../../../shared/history/feature.ts';
import type { BodyId, FeatureId } from '../../../shared/history/ids.ts';
import { fail, ok, type Result } from '../../../shared/result.ts';
import { called, inherit, type NamedShape, type Naming } from '../naming/named-shape.ts';
import { combineShapes, type BooleanOperation } from '../../occt/booleans.ts';
import { boundsOf } from '../../occt/bounds.ts';
import type { Face } from '../../occt/elements.ts';
import { volumeOf } from '../../occt/measure.ts';
import { sewSolid } from '../../occt/sewing.ts';
import {
  failAt,
  isNonManifold,
  kindOf,
  reshaped,
  type Bodies,
  type Body,
  type Built,
  type Effect,
  type Outcome,
  type Tool,
} from './builder.ts';
import type { Context } from './context.ts';
import { adviceOnNoChange, withAdvice } from './no-change.ts';
import { loosePiecesWarning } from './loose-pieces.ts';

export interface Combination {
  readonly id: FeatureId;
  readonly operation: Tool['operation'];
  readonly body?: BodyId;
}

/** The body that a feature's solid goes into. There is none if it begins one. */
export function targetOf(feature: Combination, context: Context): Result<Body | undefined> {
  if (feature.operation === 'new') return ok(undefined);
  if (feature.body) return context.body(feature.body);
  const body = context.impliedBody;
  if (body || feature.operation === 'add') return ok(body);
  return fail(`There is no solid to ${feature.operation} yet.`);
}

/** The effect of a feature that has made its solid. */
export function useSolid(
  feature: Combination & Evaluated<Feature>,
  context: Context,
  solid: Result<NamedShape>,
  { through, ...more }: Effect & Pick<Tool, 'through'> = {},
): Built {
  if (!solid.ok) return solid;
  const target = targetOf(feature, context);
  if (!target.ok) return target;
  const operation = target.value ? feature.operation : 'new';
  return ok({
    ...more,
    pending: {
      solid: solid.value,
      operation,
      body: target.value?.id ?? feature.id,
      through,
      advice: adviceOnNoChange(feature),
    },
  });
}

const booleanOf = (operation: BooleanOperation, body: NamedShape, tools: readonly NamedShape[]) =>
  combineShapes(
    operation,
    body.shape,
    tools.map(({ shape }) => shape),
    { merge: !isNonManifold(body) },
  );

/** A boolean that carries names. */
export function combineNamed(
  maker: FeatureId,
  operation: BooleanOperation,
  body: NamedShape,
  tools: readonly NamedShape[],
): Outcome<NamedShape> {
  const change = booleanOf(operation, body, tools);
  return change.ok ? ok(inherit(maker, change.value, [body, ...tools])) : change;
}

/** Sews loose faces into a solid, under the names that they are given. */
export function sewNamed(maker: FeatureId, faces: Naming<Face>): Result<NamedShape> {
  const sewn = sewSolid(faces.map(([face]) => face));
  if (!sewn.ok) return sewn;
  const names = faces.flatMap(([face, origins]) => called(sewn.value.imagesOf(face), origins));
  return ok(inherit(maker, sewn.value, [], names));
}

/** One or more solids as one. */
export const united = (maker: FeatureId, [first, ...others]: readonly NamedShape[]): Result<NamedShape> =>
  others.length > 0 ? combineNamed(maker, 'add', first!, others) : ok(first!);

const NEGLIGIBLE_SHARE = 1e-8;

const wording = {
  add: {
    idle: 'It adds nothing: it lies wholly inside the body.',
    empty: 'Nothing would be left.',
  },
  cut: {
    idle: 'It cuts nothing: it misses the body.',
    empty: 'It would cut the whole body away.',
  },
  intersect: { idle: undefined, empty: 'It does not overlap the body, so nothing would be left.' },
};

export function applyTo(
  maker: FeatureId,
  operation: BooleanOperation,
  body: Body,
  tools: readonly NamedShape[],
): Built {
  if (operation === 'add' && (kindOf(body) !== 'solid' || isNonManifold(body))) {
    return fail(
      'A solid cannot be added to wires, sheets or cells. Add it earlier in the history, or as a separate body.',
    );
  }
  const change = booleanOf(operation, body, tools);
  if (!change.ok) return change;
  const { shape } = change.value;
  if (shape.faces.length + shape.wires.length === 0)
    return failAt(
      wording[operation].empty,
      tools.map((tool) => centreOf(boundsOf(tool.shape))),
    );
  const scale = Math.min(
    volumeOf(body.shape),
    sum(tools, (tool) => volumeOf(tool.shape)),
  );
  const isIdle =
    kindOf(body) === 'solid' && Math.abs(volumeOf(shape) - volumeOf(body.shape)) < NEGLIGIBLE_SHARE * scale;
  if (isIdle) return ok({ bodies: [body], warning: wording[operation].idle });
  const isPlainSolid = kindOf(body) === 'solid' && !isNonManifold(body);
  return ok({
    bodies: [reshaped(body, inherit(maker, change.value, [body, ...tools]))],
    ...(isPlainSolid && loosePiecesWarning(operation, body, change.value)),
  });
}

export function applyTool(maker: FeatureId, { solid, operation, body, advice }: Tool, bodies: Bodies): Built {
  if (operation === 'new') return ok({ bodies: [{ ...solid, id: body }] });
  const target = bodies.get(body)!;
  return withAdvice(applyTo(maker, operation, target, [solid]), target, advice);
}
