/** Keeps support points apart, by saying whether one is near any that has been chosen. */
import { append } from '../../../shared/collections.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';

/** A point is passed over if one is chosen within this share of the spacing. A grid leaves nothing further than 0.71. */
const CROWDING = 0.75;

export class SpacedPoints {
  readonly #cells = new Map<string, Vec3[]>();
  readonly #reach: number;

  constructor(spacing: number) {
    this.#reach = CROWDING * spacing;
  }

  /** The point is filed under every cell that it can reach, so that a look-up needs only one. */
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
