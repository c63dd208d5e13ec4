/** Writes the features that move, combine, join and divide whole bodies. */
import { datumLine } from './axes.ts';
import { combineWith } from './combining.ts';
import { cuttingPlaneOn } from './links.ts';
import { number, point, tuple } from './python.ts';
import { code, isZero } from './size.ts';
import { sourceBodyOf, type Step } from './step.ts';
import { LOOSE, type Item } from './tree.ts';

export function move(step: Step<'move'>): Item {
  const { tree, feature } = step;
  const [angle, shift] = [step.size('angle'), ['x', 'y', 'z'].map(step.size)];
  const source = feature.copy ? tree.snapshot(sourceBodyOf(step)) : tree.whole(step.body);
  const placement = { to: tuple(shift.map(code)), axis: point(step.trace.axes.axis!.direction) };
  if (feature.axis.kind === 'origin' || isZero(angle))
    return tree.make('moved', 'moved', feature.name, [source], { ...placement, angle: code(angle) });

  // A placement rotates only about the global origin, so a hinge (a coordinate system on the axis) makes the rotation.
  const isShifted = !shift.every(isZero);
  const axis = datumLine(step, LOOSE, 'axis', feature.axis);
  const label = isShifted ? `Turn of ${feature.name}` : feature.name;
  const turned = tree.make('turned', 'hinged_shape', label, [source, axis.name, code(angle)]);
  if (!isShifted) return turned;
  return tree.make('moved', 'moved', feature.name, [turned.name], { ...placement, angle: number(0) });
}

export function combine(step: Step<'combine'>): Item {
  const { tree, feature } = step;
  const tools = Object.values(feature.tools).map((tool) =>
    feature.keepTools ? tree.snapshot(tool) : tree.whole(tool),
  );
  return combineWith(step, feature.operation, tools, feature.name);
}

export function join(step: Step<'join'>): Item {
  const { tree, feature } = step;
  const bodies = [step.body, ...Object.values(feature.tools)];
  return tree.make(
    'join',
    'fragments',
    feature.name,
    bodies.map((body) => tree.whole(body)),
  );
}

export function partition(step: Step<'partition'>): Item {
  const { tree, feature } = step;
  const tools = Object.values(feature.tools).map((tool) => tree.whole(tool));
  if (feature.plane) tools.push(cuttingPlaneOn(step, 'plane', feature.plane).name);
  return tree.make('partition', 'sliced', feature.name, [tree.whole(step.body), ...tools]);
}
