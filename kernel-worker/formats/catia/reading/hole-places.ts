/** Finds the position of a recorded hole. */
import type { Quantity } from '../../../../shared/geometry/expression.ts';
import { toWorld, yAxisOf } from '../../../../shared/geometry/frame.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import type { Sketch } from '../../../../shared/history/feature.ts';
import { ORIGIN } from '../../../../shared/history/features/sketch.ts';
import type { PlaneRef } from '../../../../shared/history/references.ts';
import { bracketed } from '../../common/commands/formulas.ts';
import { decimal } from '../../common/commands/spelling.ts';
import { asObject, type CatiaObject } from './catia-object.ts';
import { isConstraint, kindOf } from './object-kinds.ts';
import type { Reading } from './reading.ts';
import { readSketchOn } from './sketch.ts';
import { planeOf, pointOf } from './wireframe.ts';

export interface HolePlace {
  readonly support: PlaneRef;
  readonly at: Vec3;
  /** The same point, with the formulas that drive it. */
  readonly coordinates?: readonly Quantity[];
  /** The depth in the call that creates the hole. */
  readonly depth: number;
}

/**
 * Returns the hole's coordinates with the formulas that dimension its point from the sketch origin. Inksolid's hole has
 * no sketch.
 */
function drivenCoordinates(
  { frame, constraints }: Sketch,
  point: string,
  at: Vec3,
  solved: readonly number[],
) {
  const sizes = Object.values(constraints).filter(
    (each) => 'value' in each && 'b' in each && each.a.curve === ORIGIN && each.b.curve === point,
  );
  const terms = (['distanceX', 'distanceY'] as const).flatMap((kind, index) => {
    const size = sizes.find((each) => each.kind === kind);
    const formula = size && 'value' in size ? size.value : undefined;
    const direction = index === 0 ? frame.x : yAxisOf(frame);
    return typeof formula === 'string' ? [{ formula, direction, now: solved[index]! }] : [];
  });
  return at.map((coordinate, axis) => {
    const moving = terms.filter(({ direction }) => direction[axis] !== 0);
    const rest = moving.reduce((left, { direction, now }) => left - direction[axis]! * now, coordinate);
    const parts = moving.map(
      ({ formula, direction }) => `${bracketed(decimal(direction[axis]!))} * ${bracketed(formula)}`,
    );
    return moving.length > 0 ? ([decimal(rest), ...parts].join(' + ') as Quantity) : coordinate;
  });
}

function placeIn(sketch: Sketch | undefined, depth: number, { builder }: Reading): HolePlace | undefined {
  const solved = sketch && builder.traceOf(sketch.id)?.sketch;
  const [id, point] =
    Object.entries(solved?.curves ?? {}).find(
      ([, { kind, role, source }]) => kind === 'point' && !role && !source,
    ) ?? [];
  if (!sketch || !solved || !id || point?.kind !== 'point') return undefined;
  const at = toWorld(solved.frame, point.at);
  return { support: sketch.support, at, coordinates: drivenCoordinates(sketch, id, at, point.at), depth };
}

function givenPlace(hole: CatiaObject, reading: Reading): HolePlace | undefined {
  switch (kindOf(hole)) {
    case 'holefrompoint':
      return {
        at: hole.pointArgument(),
        support: planeOf(hole.args[3], reading),
        depth: hole.numberArgument(4),
      };
    case 'holefromrefpoint': {
      const at = pointOf(hole.args[0], reading);
      return at && { at, support: planeOf(hole.args[1], reading), depth: hole.numberArgument(2) };
    }
    default:
      return placeIn(reading.sketch(hole.args[0]), hole.numberArgument(1), reading);
  }
}

/**
 * Returns the hole's position, or undefined if it is unknown. A hole that is made at a point may be moved later in its
 * own sketch.
 */
export function placeOfHole(hole: CatiaObject, name: string, reading: Reading): HolePlace | undefined {
  const { builder, recording } = reading;
  const given = givenPlace(hole, reading);
  const place = given && { ...given, at: hole.lastCall('SetOrigin')?.pointArgument() ?? given.at };
  const sketch = asObject(hole.get('Sketch'));
  const object = sketch?.owner === hole ? recording.tree.namesIn(sketch).byLabel('Point.1') : undefined;
  if (!place || !sketch || !object) return place;
  if (!recording.contentsOf(sketch).some(isConstraint)) {
    if (object.lastCall('SetData'))
      builder.remark('unsupported', 'The macro moves this hole, but it stays at its first position.');
    return place;
  }
  const own = readSketchOn(sketch, `${name} position`, place.support, reading, { object, at: place.at });
  builder.remark(
    'approximated',
    `It is placed by "${own.name}", but does not follow changes to that sketch.`,
  );
  return placeIn(own, place.depth, reading);
}
