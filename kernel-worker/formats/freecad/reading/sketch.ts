/** Reads a sketch: its plane, its curves, its projected edges, and those constraints that Inksolid can keep. */
import { isClosed, middleOf } from '../../../../shared/geometry/curve-points.ts';
import { LENGTH_TOLERANCE } from '../../../../shared/geometry/tolerances.ts';
import * as v2 from '../../../../shared/geometry/vec2.ts';
import type { Constraint, Operand, SketchCurve } from '../../../../shared/history/features/sketch.ts';
import { pointsOf, type Curves } from '../../../../shared/history/sketch-operands.ts';
import { externalCurves } from './external-geometry.ts';
import { frameOf } from './placement.ts';
import { planeUnder } from './planes.ts';
import type { Reading } from './reading.ts';
import { isDriving, readConstraint, type SketchInProgress } from './sketch-constraints.ts';
import { readCurves, type ReadCurve } from './sketch-curves.ts';
import { childrenOf } from './xml.ts';

/** Adds one geometry. If it needs several curves, they are joined, and its start and end points are recorded. */
function draw(collected: SketchInProgress, { id, curves, ends }: ReadCurve): Constraint[] {
  const ids = curves.map((_, index) => (index === 0 ? id : `${id}-${index + 1}`));
  for (const [index, curve] of curves.entries()) collected.curves[ids[index]!] = curve;
  if (ends) {
    const [start, end] = [{ curve: `${id}-start` }, { curve: `${id}-end` }];
    collected.curves[start.curve] = { kind: 'point', at: ends[0] };
    collected.curves[end.curve] = { kind: 'point', at: ends[1] };
    collected.ends.set(id, { start, end });
    return [start, end].map((a) => ({ kind: 'onCurve', a, b: { curve: id } }));
  }
  const endOf = (index: number): Operand => ({ curve: ids.at(index)!, point: 'end' });
  if (ids.length > 1) collected.ends.set(id, { start: { curve: id, point: 'start' }, end: endOf(-1) });
  return ids
    .slice(1)
    .map((curve, index) => ({ kind: 'coincident', a: endOf(index), b: { curve, point: 'start' } }));
}

function remarkOn({ builder }: Reading, { curves, ends, isFitted }: ReadCurve): void {
  if (curves.length === 0) builder.remark('approximated', 'Curves that cannot be read are left out.');
  if (ends) builder.remark('approximated', 'An elliptical arc is read as the full ellipse.');
  if (isFitted)
    builder.remark(
      'approximated',
      'Hyperbolas, and splines with weights or a degree above 3, are approximated.',
    );
}

function drivingConstraints(reading: Reading, collected: SketchInProgress): Constraint[] {
  const { object, builder } = reading;
  const formulas = object.formulas();
  return childrenOf(object.element('Constraints'), 'Constrain').flatMap((element, index) => {
    if (!isDriving(element, readCurves(object))) return [];
    const name = element.attributes.Name;
    const paths = [`Constraints.${name}`, `Constraints.<<${name}>>`, `Constraints[${index}]`];
    const path = paths.find((each) => formulas.has(each)) ?? paths[name ? 0 : 2]!;
    const read = readConstraint(element, collected, (value, measure) =>
      reading.quantity(path, value, measure),
    );
    if (!read) builder.remark('approximated', 'Constraints that Inksolid does not have are left out.');
    return read ?? [];
  });
}

function hasMoved(before: Curves, after: Curves): boolean {
  const landmarks = (id: string, curve: SketchCurve) => [
    ...pointsOf(id, curve).map(({ at }) => at),
    ...(curve.kind !== 'point' && isClosed(curve) ? [middleOf(curve)] : []),
  ];
  return Object.entries(before).some(([id, curve]) => {
    const solved = after[id] ? landmarks(id, after[id]) : [];
    return landmarks(id, curve).some(
      (at, index) => !solved[index] || v2.distance(at, solved[index]) > LENGTH_TOLERANCE.file,
    );
  });
}

export function readSketch(reading: Reading): void {
  const { object, builder } = reading;
  const place = { support: planeUnder(reading, object), frame: frameOf(object.placement) };
  const geometry = readCurves(object).filter(({ isHandle }) => !isHandle);
  for (const each of geometry) remarkOn(reading, each);
  const collected: SketchInProgress = { curves: {}, ends: new Map() };
  const joints = geometry.flatMap((each) => draw(collected, each));
  const externals = externalCurves(reading, place.frame);
  const unconstrained = {
    ...collected.curves,
    ...Object.fromEntries(externals.filter(([, { role }]) => !role)),
  };
  Object.assign(collected.curves, Object.fromEntries(externals));
  const anchors = externals.flatMap(([curve, { source }]): Constraint[] =>
    source ? [] : [{ kind: 'fixed', a: { curve } }],
  );
  const all = [...drivingConstraints(reading, collected), ...joints, ...anchors];
  const constraints = Object.fromEntries(all.map((constraint, index) => [`k${index + 1}`, constraint]));

  const start = builder.length;
  const { sketch } = builder.traceOf(
    builder.add('sketch', object.label, { ...place, curves: collected.curves, constraints }),
  );
  if (sketch?.conflicting.length === 0 && !hasMoved(collected.curves, sketch.curves)) return;
  builder.dropFrom(start);
  builder.remark(
    'approximated',
    'Its constraints would give a different shape in Inksolid, so they are left out.',
  );
  builder.add('sketch', object.label, { ...place, curves: unconstrained });
}
