/** Keeps support points apart. It tells whether a point is near one that is already chosen. */
import { append } from '../../../shared/collections.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';

/** A point is skipped within this fraction of the spacing. No point is farther than 0.71 from a square grid. */
const LEAST_DISTANCE_FRACTION = 0.75;

export class SpacedPoints {
  readonly #cells = new Map<string, Vec3[]>();
  readonly #reach: number;

  constructor(spacing: number) {
    this.#reach = LEAST_DISTANCE_FRACTION * spacing;
  }

  /** Stores the point in every cell within its reach, so that a look-up reads only one cell. */
  add(point: Vec3): void {
    const steps = [-this.#reach, 0, this.#reach];
    for (const offset of steps.flatMap((x) => steps.flatMap((y) => steps.map((z): Vec3 => [x, y, z])))) {
      append(this.#cells, this.#keyOf(v3.add(point, offset)), point);
    }
  }

  isNear(point: Vec3): boolean {
    return (
      this.#cells.get(this.#keyOf(point))?.some((other) => v3.distance(point, other) < this.#reach) ?? false
    );
  }

  #keyOf(point: Vec3): string {
    return String(point.map((value) => Math.floor(value / this.#reach)));
  }
}
