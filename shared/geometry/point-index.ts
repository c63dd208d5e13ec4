/** An index that gives the same item to all points that touch each other. */
import { append } from '../collections.ts';
import { touch, TOUCHING } from './curve-points.ts';
import type { Vec2 } from './vec2.ts';

const CELL = 100 * TOUCHING;

const cellOf = (coordinate: number): number => Math.round(coordinate / CELL);

export class PointIndex<Item extends { readonly at: Vec2 }> {
  /** The items, in the order in which they were created. */
  readonly all: Item[] = [];
  private readonly cells = new Map<string, Item[]>();

  constructor(private readonly create: (at: Vec2) => Item) {}

  /** Returns the item at this point, and creates it if there is none. */
  near(point: Vec2): Item {
    const [x, y] = point;
    for (let column = cellOf(x - TOUCHING); column <= cellOf(x + TOUCHING); column++) {
      for (let row = cellOf(y - TOUCHING); row <= cellOf(y + TOUCHING); row++) {
        const known = this.cells.get(`${column} ${row}`)?.find(({ at }) => touch(at, point));
        if (known) return known;
      }
    }
    const item = this.create(point);
    append(this.cells, `${cellOf(x)} ${cellOf(y)}`, item);
    this.all.push(item);
    return item;
  }
}
