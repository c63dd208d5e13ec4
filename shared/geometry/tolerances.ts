/**
 * The tolerances with which geometry is compared, from the finest to the coarsest. Choose one by where the numbers come
 * from. A setting that belongs to one algorithm, such as the step at which it stops iterating, stays in that file.
 */

/** Two lengths or positions are equal within these millimetres. */
export const LENGTH_TOLERANCE = {
  /** Both come from the same numbers, so only floating-point rounding separates them. */
  rounding: 1e-9,
  /** OpenCascade's own tolerance for a vertex or an edge. */
  kernel: 1e-7,
  /** Each is computed in its own way, by the kernel or the sketch solver. */
  computed: 1e-6,
  /** One is read from a file that prints about six decimals, or lies on a fitted curve or surface. */
  file: 1e-5,
  /** Sketch curves, or a point and a face, count as touching. */
  touching: 1e-4,
  /** One comes from a display mesh in single precision, or the test must be safely above all other tolerances. */
  coarse: 1e-3,
} as const;

/** Two directions are equal within these radians, which is also the sine of the angle between them. */
export const ANGLE_TOLERANCE = {
  /** Below this, dividing by the sine gives no usable result. */
  singular: 1e-12,
  /** Both come from the same numbers, so only floating-point rounding separates them. */
  rounding: 1e-9,
  /** Each is computed in its own way, by the kernel or the sketch solver. */
  computed: 1e-6,
  /** One is read from a file that prints about six decimals. */
  file: 1e-5,
  /** Faces or curves meet without a visible crease. */
  smooth: 1e-4,
  /** Curves, or a face and a line of sight, graze each other and do not cross clearly. */
  grazing: 1e-3,
} as const;

/** Two volumes, areas or other values are equal within this fraction of their size. */
export const RELATIVE_TOLERANCE = {
  /** Both come from the same numbers, so only floating-point rounding separates them. */
  rounding: 1e-9,
  /** Both measure the same exact shape, or one is stored in single precision. */
  computed: 1e-6,
  /** Both are integrated numerically over free-form faces. */
  integrated: 1e-4,
  /** Each measures its own approximation of a free-form shape. */
  fitted: 1e-3,
} as const;

/** Two parameters on a curve are equal within this difference. */
export const PARAMETER_TOLERANCE = {
  /** Both come from the same numbers, so only floating-point rounding separates them. */
  rounding: 1e-9,
  /** Each is found by iteration. */
  computed: 1e-6,
} as const;
