/** Converts axis references into FreeCAD's links, datum lines and vectors. */
import { middleOf } from '../../../../shared/geometry/curve-points.ts';
import { toWorld, uprightFrame, type Axis, type Frame } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import { X_AXIS, Y_AXIS } from '../../../../shared/history/features/sketch.ts';
import type { AxisRef } from '../../../../shared/history/references.ts';
import { linkTo, pickLink, position } from './links.ts';
import { call, number, point, vector, type Code } from './python.ts';
import type { Step } from './step.ts';
import { LOOSE, type Item } from './tree.ts';

/** A frame whose normal is the axis, which is how a datum line is placed. */
const frameAlong = ({ origin, direction }: Axis): Frame => ({
  ...uprightFrame({ origin, normal: direction }),
  origin,
});

/** Returns FreeCAD's name for a sketch line, if FreeCAD counts it among the sketch's axes. */
function curveElement(step: Step, axis: Extract<AxisRef, { kind: 'curve' }>): string | undefined {
  if (axis.curve === X_AXIS) return 'H_Axis';
  if (axis.curve === Y_AXIS) return 'V_Axis';
  const { curves } = step.traceOf(axis.sketch).sketch!;
  const axes = Object.keys(curves).filter((id) => curves[id]!.kind === 'line' && curves[id]!.role);
  return axes.includes(axis.curve) ? `Axis${axes.indexOf(axis.curve)}` : undefined;
}

/** What a datum line attaches to, and in which mode, so as to follow an axis. */
function axisSupport(step: Step, home: Code, field: string, axis: AxisRef): [Code | undefined, string] {
  const { tree } = step;
  switch (axis.kind) {
    case 'origin':
      return [home === LOOSE ? undefined : tree.origin(home, 'XY_Plane'), 'ObjectZ'];
    case 'datum': {
      const datum = tree.items.get(axis.feature)!;
      if (datum.home === home) return [linkTo(datum.name), 'ObjectZ'];
      return [linkTo(tree.borrow(home, datum.name), 'Edge1'), 'TwoPointLine'];
    }
    case 'curve': {
      const sketch = tree.items.get(axis.sketch)!;
      const { frame, curves } = step.traceOf(axis.sketch).sketch!;
      const curve = curves[axis.curve];
      if (curve?.kind === 'line' && !curve.role) {
        const link = call('edges', [sketch.name, point(toWorld(frame, middleOf(curve)))]);
        return [sketch.home === home ? link : linkTo(tree.borrow(home, link), 'Edge1'), 'TwoPointLine'];
      }
      if (curve)
        step.remark('approximated', 'Its axis does not follow the construction line within the sketch.');
      return [linkTo(sketch.name), 'ObjectZ'];
    }
    default: {
      const pick = step.trace.picks[field]![0]!;
      const link = pickLink(step, home, pick);
      if (pick.kind === 'edge')
        return [link, pick.curve?.kind === 'line' ? 'TwoPointLine' : 'AxisOfCurvature'];
      if (pick.surface?.kind !== 'plane') return [call('rim', [link]), 'AxisOfCurvature'];
      const frame = uprightFrame({ origin: pick.point, normal: pick.normal });
      const plane = tree.add(home, 'PartDesign::Plane', 'Face plane', { position: position(link, frame) });
      return [linkTo(plane.name), 'ObjectZ'];
    }
  }
}

/** Adds a datum line that follows the axis in a field. It has Inksolid's direction, which a FreeCAD edge may not have. */
export function datumLine(
  step: Step,
  home: Code,
  field: string,
  axis: AxisRef,
  label = `Axis of ${step.feature.name}`,
): Item {
  const [support, mode] = axisSupport(step, home, field, axis);
  const place = position(support, frameAlong(step.trace.axes[field]!), { mode });
  return step.tree.add(home, 'PartDesign::Line', label, { position: place });
}

export function axisLink(step: Step, home: Code, field: string, axis: AxisRef): Code {
  if (axis.kind === 'origin') return step.tree.origin(home, `${axis.axis}_Axis`);
  const source = 'feature' in axis ? axis.feature : axis.kind === 'curve' ? axis.sketch : undefined;
  const item = source && step.tree.items.get(source);
  if (item && item.home === home) {
    const element = axis.kind === 'curve' ? curveElement(step, axis) : '';
    if (element !== undefined) return linkTo(item.name, element);
  }
  return linkTo(datumLine(step, home, field, axis).name);
}

/** Returns an axis as the two vectors that a Part object needs. They are bound to a datum line if the axis can move. */
export function axisVectors(step: Step, field: string, axis: AxisRef) {
  if (axis.kind === 'origin') {
    const { origin, direction } = step.trace.axes[field]!;
    return {
      origin: vector(origin),
      direction: (reversed: boolean) => vector(reversed ? v3.negate(direction) : direction),
    };
  }
  const line = datumLine(step, LOOSE, field, axis).name;
  return {
    origin: call('origin_of', [line]),
    direction: (reversed: boolean) => call('normal_of', reversed ? [line, number(-1)] : [line]),
  };
}
