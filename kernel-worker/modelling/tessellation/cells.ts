/** The cells of a partitioned body, with their names and materials. */
import { parseName } from '../../../shared/history/names.ts';
import type { Cell } from '../../../shared/protocol/model.ts';
import type { Body } from '../features/builder.ts';
import { Catalogue } from '../naming/catalogue.ts';
import { cellsOf, type Item } from '../naming/items.ts';
import type { IsBuilt } from '../naming/recognise.ts';
import type { Element } from '../../occt/elements.ts';

/** Returns the cells sorted by name, each with its faces. */
export function namedCells(body: Body, isBuilt: IsBuilt): { cell: Cell; faces: readonly Element[] }[] {
  if (!body.cells) return [];
  const catalogue = new Catalogue(cellsOf(body, body.cells.origin));
  const materials = new Map<Item, string>();
  for (const [name, material] of Object.entries(body.cells.materials)) {
    const { parts } = parseName(name);
    const found = catalogue.lookUp(parts, parts[0]?.split, isBuilt);
    for (const item of typeof found === 'string' ? [] : found) {
      // A material stored under the cell's present name has priority over one stored under an older name.
      if (!materials.has(item) || catalogue.nameOf(item) === name) materials.set(item, material);
    }
  }
  return catalogue.sorted().map((item) => {
    const material = materials.get(item);
    return {
      cell: { name: catalogue.nameOf(item), volume: item.mass().size, ...(material && { material }) },
      faces: item.elements,
    };
  });
}
