/** Writes a sketch's curves, and attaches it to its plane. */
import type { Vec2 } from '../../../../shared/geometry/vec2.ts';
import * as v2 from '../../../../shared/geometry/vec2.ts';
import type { SketchCurve } from '../../../../shared/history/features/sketch.ts';
import type { PickedElement } from '../../../modelling/regeneration/trace.ts';
import { writeConstraints } from './constraints.ts';
import { pickLink, positionOn } from './links.ts';
import { number, onlyIf, point, text, type Code, type Keywords } from './python.ts';
import type { Step } from './step.ts';
import type { Item } from './tree.ts';

function argumentsOf(curve: SketchCurve): Code[] {
  switch (curve.kind) {
    case 'point':
      return [point(curve.at)];
    case 'line':
      return [curve.start, curve.end].map(point);
    case 'arc':
      return [curve.center, curve.start, curve.end].map(point);
    case 'circle':
      return [point(curve.center), number(curve.radius)];
    case 'ellipse': {
      const minor = v2.scale(v2.normalize(v2.perpendicular(curve.major)), curve.minorRadius);
      const axes: Vec2[] = [curve.major, minor].toSorted((a, b) => v2.length(b) - v2.length(a));
      return [curve.center, ...axes.map((axis) => v2.add(curve.center, axis))].map(point);
    }
    case 'spline':
      return curve.poles.map(point);
  }
}

const optionsOf = (curve: SketchCurve): Keywords => ({
  closed: onlyIf(curve.kind === 'spline' && curve.closed),
  construction: onlyIf(curve.kind !== 'point' && curve.role !== undefined),
});

/** Tells whether a projected curve can stay linked. The Sketcher's projection must be the same kind of curve. */
function canFollow({ kind }: SketchCurve, source: PickedElement): boolean {
  if (kind === 'point') return source.kind === 'vertex';
  return source.curve?.kind === (kind === 'arc' ? 'circle' : kind);
}

export function writeSketch(step: Step<'sketch'>, home: Code): Item {
  const { feature, trace, script } = step;
  const { frame, curves } = trace.sketch!;
  const position = positionOn(step, home, 'support', feature.support, frame);
  const sketch = script.define('sketch', 'new_sketch', [home, text(feature.name), position]);
  const names = new Map<string, Code>();
  for (const [id, curve] of Object.entries(curves)) {
    names.set(id, script.define(curve.kind, curve.kind, [sketch, ...argumentsOf(curve)], optionsOf(curve)));
  }
  for (const [id, curve] of Object.entries(curves)) {
    if (!curve.source) continue;
    const [source] = step.regeneration.before(feature.id).resolve(curve.source);
    if (source && canFollow(curve, source)) {
      script.run('follow', [sketch, names.get(id)!, pickLink(step, home, source)]);
    } else {
      step.remark('approximated', 'A projected curve no longer follows the edge that it was projected from.');
    }
  }
  writeConstraints(step, sketch, names);
  script.run('solve', [sketch]);
  return { name: sketch, home };
}
