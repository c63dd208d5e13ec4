/** Scales a curve by different factors along x and y. */
import { radiusOf } from '../../../shared/geometry/curve-points.ts';
import type { Ellipse, SketchGeometry } from '../../../shared/geometry/curves.ts';
import { sampleCurve } from '../../../shared/geometry/sampling.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import { splineThrough } from '../common/commands/figures.ts';

/** The ellipse `center + a cos t + b sin t`, whose axes are at the `t` that makes it longest. */
function ellipseSpannedBy(center: Vec2, a: Vec2, b: Vec2): Ellipse {
  const t = Math.atan2(2 * v2.dot(a, b), v2.dot(a, a) - v2.dot(b, b)) / 2;
  const major = v2.addScaled(v2.scale(a, Math.cos(t)), b, Math.sin(t));
  return { kind: 'ellipse', center, major, minorRadius: Math.abs(v2.cross(a, b)) / v2.length(major) };
}

/**
 * Returns the scaled curve. It is exact except for an arc, which becomes a spline because sketches have no elliptical
 * arcs.
 */
export function stretched(curve: SketchGeometry, fixed: Vec2, [factorX, factorY]: Vec2): SketchGeometry {
  const scale = ([x, y]: Vec2): Vec2 => [x * factorX, y * factorY];
  const map = (point: Vec2) => v2.add(fixed, scale(v2.sub(point, fixed)));
  switch (curve.kind) {
    case 'point':
      return { kind: 'point', at: map(curve.at) };
    case 'line':
      return { kind: 'line', start: map(curve.start), end: map(curve.end) };
    case 'spline':
      return { kind: 'spline', poles: curve.poles.map(map), closed: curve.closed };
    case 'arc':
      return splineThrough(sampleCurve(curve).map(map), false);
    case 'circle':
      return ellipseSpannedBy(map(curve.center), scale([radiusOf(curve), 0]), scale([0, radiusOf(curve)]));
    case 'ellipse': {
      const minor = v2.scale(v2.normalize(v2.perpendicular(curve.major)), curve.minorRadius);
      return ellipseSpannedBy(map(curve.center), scale(curve.major), scale(minor));
    }
  }
}
