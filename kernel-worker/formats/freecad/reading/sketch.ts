/** Reads a sketch: its plane, its curves, the edges projected into it, and as many of its constraints as hold here. */
import { isClosed, middleOf } from '../../../../shared/geometry/curve-points.ts';
import * as v2 from '../../../../shared/geometry/vec2.ts';
import type { Constraint, Operand, SketchCurve } from '../../../../shared/history/features/sketch.ts';
import { pointsOf, type Curves } from '../../../../shared/history/sketch-operands.ts';
import { externalCurves, SAME_POINT } from './external-geometry.ts';
import { frameOf } from './placement.ts';
import { planeUnder } from './planes.ts';
import type { Reading } from './reading.ts';
import { isDriving, readConstraint, type Draft } from './sketch-constraints.ts';
import { readCurves, type ReadCurve } from './sketch-curves.ts';
import { childrenOf } from './xml.ts';

/** Geometry that takes several curves here is held together, and the Sketcher's start and end of it are noted. */
function draw(draft: Draft, { id, curves, ends }: ReadCurve): Constraint[] {
  const ids = curves.map((_, index) => (index === 0 ? id : `${id}-${index + 1}`));
  for (const [index, curve] of curves.entries()) draft.curves[ids[index]!] = curve;
  if (ends) {
    const [start, end] = [{ curve: `${id}-start` }, { curve: `${id}-end` }];
    draft.curves[start.curve] = { kind: 'point', at: ends[0] };
    draft.curves[end.curve] = { kind: 'point', at: ends[1] };
    draft.ends.set(id, { start, end });
    return [start, end].map((a) => ({ kind: 'onCurve', a, b: { curve: id } }));
  }
  const endOf = (index: number): Operand => ({ curve: ids.at(index)!, point: 'end' });
  if (ids.length > 1) draft.ends.set(id, { start: { curve: id, point: 'start' }, end: endOf(-1) });
  return ids
    .slice(1)
    .map((curve, index) => ({ kind: 'coincident', a: endOf(index), b: { curve, point: 'start' } }));
}

function remarkOn({ ledger }: Reading, { curves, ends, isFitted }: ReadCurve): void {
  if (curves.length === 0) ledger.remark('approximated', 'Curves that cannot be read are left out.');
  if (ends) ledger.remark('approximated', 'An arc of an ellipse is the whole ellipse here.');
  if (isFitted)
    ledger.remark('approximated', 'Hyperbolas, and splines with weights or above cubic, are fitted.');
}

function drivingConstraints(reading: Reading, draft: Draft): Constraint[] {
  const { object, ledger } = reading;
  const formulas = object.formulas();
  return childrenOf(object.element('Constraints'), 'Constrain').flatMap((element, index) => {
    if (!isDriving(element, readCurves(object))) return [];
    const name = element.attributes.Name;
    const paths = [`Constraints.${name}`, `Constraints.<<${name}>>`, `Constraints[${index}]`];
    const path = paths.find((each) => formulas.has(each)) ?? paths[name ? 0 : 2]!;
    const read = readConstraint(element, draft, (value, measure) => reading.quantity(path, value, measure));
    if (!read) ledger.remark('approximated', 'Constraints that have no equal here are left out.');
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
      (at, index) => !solved[index] || v2.distance(at, solved[index]) > SAME_POINT,
    );
  });
}

export function readSketch(reading: Reading): void {
  const { object, ledger } = reading;
  const place = { support: planeUnder(reading, object), frame: frameOf(object.placement) };
  const geometry = readCurves(object).filter(({ isHandle }) => !isHandle);
  for (const each of geometry) remarkOn(reading, each);
  const draft: Draft = { curves: {}, ends: new Map() };
  const joints = geometry.flatMap((each) => draw(draft, each));
  const externals = externalCurves(reading, place.frame);
  const unconstrained = { ...draft.curves, ...Object.fromEntries(externals.filter(([, { role }]) => !role)) };
  Object.assign(draft.curves, Object.fromEntries(externals));
  const anchors = externals.flatMap(([curve, { source }]): Constraint[] =>
    source ? [] : [{ kind: 'fixed', a: { curve } }],
  );
  const all = [...drivingConstraints(reading, draft), ...joints, ...anchors];
  const constraints = Object.fromEntries(all.map((constraint, index) => [`k${index + 1}`, constraint]));

  const start = ledger.length;
  const { sketch } = ledger.traceOf(
    ledger.add('sketch', object.label, { ...place, curves: draft.curves, constraints }),
  );
  if (sketch?.conflicting.length === 0 && !hasMoved(draft.curves, sketch.curves)) return;
  ledger.dropFrom(start);
  ledger.remark('approximated', 'Its constraints would give another shape here, and are left out.');
  ledger.add('sketch', object.label, { ...place, curves: unconstrained });
}
