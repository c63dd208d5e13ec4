/** The form and sizes of a recorded hole. */
import { toDegrees, toRadians } from '../../../../shared/geometry/angles.ts';
import { constantOf, type CatiaObject } from './catia-object.ts';

export interface HoleSizes {
  readonly type: 'simple' | 'tapered' | 'counterbored' | 'countersunk' | 'counterdrilled';
  readonly radius: number;
  readonly headRadius: number;
  readonly headDepth: number;
  /** The included angle of a countersink or a taper. */
  readonly headAngle: number;
  readonly tipAngle: number;
}

const TYPES = ['simple', 'tapered', 'counterbored', 'countersunk', 'counterdrilled'] as const;
const SINK_MODES = ['catCSModeDepthAngle', 'catCSModeDepthDiameter', 'catCSModeAngleDiameter'] as const;
/** CATIA's default sizes for a hole. */
const DEFAULTS = { diameter: 10, headDiameter: 15, headDepth: 5, headAngle: 90, bottomAngle: 120 };
export const FLAT = 180;

/** ISO 261: the coarse pitch for each nominal diameter. */
// prettier-ignore
const COARSE_PITCHES = new Map([
  [1, 0.25], [1.2, 0.25], [1.6, 0.35], [2, 0.4], [2.5, 0.45], [3, 0.5], [3.5, 0.6], [4, 0.7], [5, 0.8], [6, 1], [7, 1],
  [8, 1.25], [10, 1.5], [12, 1.75], [14, 2], [16, 2], [18, 2.5], [20, 2.5], [22, 2.5], [24, 3], [27, 3], [30, 3.5],
  [33, 3.5], [36, 4], [39, 4], [42, 4.5], [45, 4.5], [48, 5], [52, 5], [56, 5.5], [60, 5.5], [64, 6],
]);
/** ISO 724: a nut's minor diameter is less than the nominal by this many pitches. */
const THREAD_DEPTH = (5 * Math.sqrt(3)) / 8;
/** CATIA's tables give millimetres to three decimals. */
const TABLE_DECIMALS = 3;

/** A tapped hole is drilled at the minor diameter of its thread, such as `M8` or `M8x1`. */
function tappedDiameter(hole: CatiaObject): number | undefined {
  const mode = constantOf(hole.get('ThreadingMode'), ['catThreadedHoleThreading', 'catSmoothHoleThreading']);
  const [, nominal, fine] =
    /^M([\d.]+)(?:x([\d.]+))?$/i.exec(String(hole.get('HoleThreadDescription.Value'))) ?? [];
  const pitch = fine ? Number(fine) : COARSE_PITCHES.get(Number(nominal));
  if (mode !== 'catThreadedHoleThreading' || !pitch) return undefined;
  return Number((Number(nominal) - THREAD_DEPTH * pitch).toFixed(TABLE_DECIMALS));
}

/** Returns the increase in radius per millimetre of depth, for a cone with this included angle. */
export const slopeOf = (degrees: number): number => Math.tan(toRadians(degrees / 2));

/** Computes the third size of a countersink from the two that are given. */
function withSink(hole: CatiaObject, sizes: HoleSizes): HoleSizes {
  const { radius, headRadius, headDepth, headAngle } = sizes;
  switch (constantOf(hole.get('CounterSunkMode'), SINK_MODES)) {
    case 'catCSModeDepthDiameter':
      return { ...sizes, headAngle: 2 * toDegrees(Math.atan2(headRadius - radius, headDepth)) };
    case 'catCSModeAngleDiameter':
      return { ...sizes, headDepth: (headRadius - radius) / slopeOf(headAngle) };
    default:
      return { ...sizes, headRadius: radius + headDepth * slopeOf(headAngle) };
  }
}

export function sizesOf(hole: CatiaObject): HoleSizes {
  const size = (property: string, fallback: number) => hole.number(`${property}.Value`) ?? fallback;
  const constants = TYPES.map((type) => `cat${type}Hole`);
  const type = TYPES[constants.indexOf(constantOf(hole.get('Type'), constants) ?? '')] ?? 'simple';
  const isPointed =
    constantOf(hole.get('BottomType'), ['catFlatHoleBottom', 'catVHoleBottom']) === 'catVHoleBottom';
  const sizes = {
    type,
    radius: (tappedDiameter(hole) ?? size('Diameter', DEFAULTS.diameter)) / 2,
    headRadius: size('HeadDiameter', DEFAULTS.headDiameter) / 2,
    headDepth: size('HeadDepth', DEFAULTS.headDepth),
    headAngle: size('HeadAngle', DEFAULTS.headAngle),
    tipAngle: isPointed ? size('BottomAngle', DEFAULTS.bottomAngle) : FLAT,
  };
  return type === 'countersunk' ? withSink(hole, sizes) : sizes;
}
