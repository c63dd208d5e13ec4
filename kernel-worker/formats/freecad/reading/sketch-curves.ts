/** Converts the Sketcher's geometry into Inksolid's curves. */
import * as v2 from '../../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../../shared/geometry/vec2.ts';
import type { SketchCurve } from '../../../../shared/history/features/sketch.ts';
import { followPath } from '../../common/freeform.ts';
import type { DocumentObject } from './document.ts';
import { readSpline } from './sketch-splines.ts';
import { childOf, childrenOf, numberAt, pointAt, type XmlElement } from './xml.ts';

interface Shape {
  /** The curves in order from start to end. Empty if the geometry is damaged or unknown. */
  readonly curves: readonly SketchCurve[];
  /** True if the curves only approximate the geometry. */
  readonly isFitted?: boolean;
  /**
   * The ends of an elliptical arc. Inksolid has only full ellipses, so a profile picks the regions that the arc bounds.
   */
  readonly ends?: readonly [Vec2, Vec2];
}

export interface ReadCurve extends Shape {
  /** The id of the first curve. */
  readonly id: string;
  readonly isConstruction: boolean;
  /** True for the internal geometry of an ellipse or a spline, which Inksolid does not need. */
  readonly isHandle: boolean;
}

/** Returns the curve id for a Sketcher geometry index. External geometry counts down from -3. */
export const curveId = (index: number): string => (index >= 0 ? `g${index + 1}` : `external${-index - 2}`);

/** A conic has its own axes, which are mirrored if its normal points down. Its ends are still named counter-clockwise. */
function conicOf(element: XmlElement) {
  const isFlipped = numberAt(element, 'NormalZ', 1) < 0;
  const center = pointAt(element, 'Center');
  const turn = numberAt(element, 'AngleXU');
  const offset = ([along, across]: Vec2): Vec2 => {
    const [x, y] = v2.add(v2.polar(turn, along), v2.polar(turn + Math.PI / 2, across));
    return [isFlipped ? -x : x, y];
  };
  const [first, last] = [numberAt(element, 'StartAngle'), numberAt(element, 'EndAngle')];
  const [from, to] = isFlipped ? [last, first] : [first, last];
  const radius = numberAt(element, 'Radius');
  const [major, minor] = [numberAt(element, 'MajorRadius', radius), numberAt(element, 'MinorRadius', radius)];
  const at = (local: Vec2) => v2.add(center, offset(local));
  const around = (angle: number) => at([major * Math.cos(angle), minor * Math.sin(angle)]);
  return { center, offset, at, from, to, major, minor, ends: [around(from), around(to)] as const };
}

function readShape(element: XmlElement): Shape | undefined {
  const { center, offset, at, from, to, major, minor, ends } = conicOf(element);
  const ellipse = { kind: 'ellipse', center, major: offset([major, 0]), minorRadius: minor } as const;
  switch (element.name) {
    case 'GeomPoint':
      return { curves: [{ kind: 'point', at: pointAt(element) }] };
    case 'LineSegment':
      return { curves: [{ kind: 'line', start: pointAt(element, 'Start'), end: pointAt(element, 'End') }] };
    case 'Circle':
      return { curves: [{ kind: 'circle', center, radius: major }] };
    case 'ArcOfCircle':
      return { curves: [{ kind: 'arc', center, start: ends[0], end: ends[1] }] };
    case 'Ellipse':
      return { curves: [ellipse] };
    case 'ArcOfEllipse':
      return { curves: [ellipse], ends };
    case 'ArcOfParabola': {
      const pole = (a: number, b: number) => at([(a * b) / (4 * numberAt(element, 'Focal', 1)), (a + b) / 2]);
      return {
        curves: [{ kind: 'spline', poles: [pole(from, from), pole(from, to), pole(to, to)], closed: false }],
      };
    }
    case 'ArcOfHyperbola': {
      const pointOn = (t: number) => at([major * Math.cosh(t), minor * Math.sinh(t)]);
      return {
        curves: [followPath((fraction) => pointOn(from + fraction * (to - from)), 1)],
        isFitted: true,
      };
    }
    case 'BSplineCurve':
      return readSpline(element);
    default:
      return undefined;
  }
}

export const extensionsOf = (geometry: XmlElement): XmlElement[] =>
  childrenOf(childOf(geometry, 'GeoExtensions'));

export const shapeOf = (geometry: XmlElement): Shape =>
  childrenOf(geometry).map(readShape).find(Boolean) ?? { curves: [] };

function readGeometry(geometry: XmlElement, index: number): ReadCurve {
  const extensions = extensionsOf(geometry);
  const isConstruction =
    numberAt(childOf(geometry, 'Construction'), 'value') !== 0 ||
    extensions.some(({ attributes }) => attributes.geometryModeFlags?.at(-2) === '1');
  const shape = shapeOf(geometry);
  const withRole = (curve: SketchCurve): SketchCurve =>
    isConstruction && curve.kind !== 'point' ? { ...curve, role: 'construction' } : curve;
  return {
    ...shape,
    curves: shape.curves.map(withRole),
    id: curveId(index),
    isConstruction,
    isHandle: extensions.some((extension) => numberAt(extension, 'internalGeometryType') !== 0),
  };
}

const known = new WeakMap<DocumentObject, ReadCurve[]>();

/** Returns the geometry in the Sketcher's order, which its constraints use as indices. */
export function readCurves(sketch: DocumentObject): ReadCurve[] {
  if (!known.has(sketch))
    known.set(sketch, childrenOf(sketch.element('Geometry'), 'Geometry').map(readGeometry));
  return known.get(sketch)!;
}
