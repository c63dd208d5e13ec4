/** The curves of ISO 10303-42, which is how the standard's commands refer to what was drawn before. */
import { pointAt, touch } from '../../../shared/geometry/curve-points.ts';
import type { Curve } from '../../../shared/geometry/curves.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import { arcBetween } from '../common/commands/figures.ts';
import { ofKind } from '../common/part21.ts';
import type { Attribute, Entity } from './record-reader.ts';

export interface Directed {
  readonly curve: Curve;
  /** The file's curve runs the other way. */
  readonly isBackwards: boolean;
}

function placementOf(conic: Entity): { center: Vec2; x: Vec2 } {
  const placement = conic.at(1).entity('axis2_placement_2d');
  return {
    center: placement.at(1).sketchPoint(),
    x: placement.at(2).optional((x) => x.sketchDirection()) ?? [1, 0],
  };
}

/** Returns the untrimmed curve. An infinite line is represented by its segment from parameter 0 to 1. */
function basisOf(entity: Entity): Curve | undefined {
  if (entity.type === 'line') {
    const [start, vector] = [entity.at(1).sketchPoint(), entity.at(2).entity('vector')];
    return {
      kind: 'line',
      start,
      end: v2.addScaled(start, vector.at(1).sketchDirection(), vector.at(2).number()),
    };
  }
  if (entity.type === 'circle')
    return { kind: 'circle', center: placementOf(entity).center, radius: entity.at(2).number() };
  if (entity.type !== 'ellipse') return undefined;
  const { center, x } = placementOf(entity);
  return {
    kind: 'ellipse',
    center,
    major: v2.scale(x, entity.at(2).number()),
    minorRadius: entity.at(3).number(),
  };
}

const untrimmed = (entity: Entity): Entity =>
  entity.type === 'trimmed_curve' ? entity.at(1).entity() : entity;

/** The point at a parameter, which on a circle is an angle from the x axis of its placement. */
export function explicitPointOn(entity: Entity, parameter: Attribute): Vec2 | undefined {
  const basis = untrimmed(entity);
  const curve = basisOf(basis);
  if (curve?.kind === 'line') return pointAt(curve, parameter.number());
  const start = curve?.kind === 'circle' ? v2.angleOf(placementOf(basis).x) : 0;
  return curve && pointAt(curve, start + parameter.radians());
}

function trimmingPoint(trimmed: Entity, index: number): Vec2 | undefined {
  const trims = trimmed.at(index).list();
  const point = trims.find(({ value }) => ofKind(value, 'reference'));
  return point?.sketchPoint() ?? (trims[0] && explicitPointOn(trimmed, trims[0]));
}

/** Undefined for a kind of curve that cannot be read. */
export function explicitCurveOf(entity: Entity): Directed | undefined {
  const curve = basisOf(untrimmed(entity));
  if (!curve || entity.type !== 'trimmed_curve') return curve && { curve, isBackwards: false };
  const [start, end, agrees] = [trimmingPoint(entity, 2), trimmingPoint(entity, 3), entity.at(4).logical()];
  if (!start || !end || curve.kind === 'ellipse') return undefined;
  if (curve.kind !== 'circle') return { curve: { kind: 'line', start, end }, isBackwards: false };
  return {
    curve: touch(start, end) ? curve : arcBetween(curve.center, start, end, agrees),
    isBackwards: !agrees,
  };
}
