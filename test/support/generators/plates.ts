/** A plate with many holes, each its own sketch and cut, as a macro would have it. */
import { block, circle, historyOf, pocket } from './histories.ts';

const SPACING = 16;
const RADIUS = 4;

export function plate(holes, depth = 10) {
  const columns = Math.ceil(Math.sqrt(holes));
  const side = (columns + 1) * SPACING;
  const centers = Array.from({ length: holes }, (_, index) =>
    [index % columns, Math.floor(index / columns)].map((cell) => (cell + 1) * SPACING),
  );
  const cuts = centers.flatMap(([x, y], index) =>
    pocket(`hole${index}`, { c: circle(x, y, RADIUS) }, depth, { extent: 'throughAll' }),
  );
  const volume = (side ** 2 - holes * Math.PI * RADIUS ** 2) * depth;
  const history = historyOf(...block(side, side, depth), ...cuts);
  return { history, volume, side, centers, radius: RADIUS, spacing: SPACING };
}
