/** Draws slices as SVG at full size, seen from above. Each layer is a group with one path. */
import { formatNumber } from '../geometry/units.ts';
import { InputError } from '../result.ts';
import type { Layer, Slices } from './analyses.ts';

const text = (millimetres: number): string => formatNumber(millimetres, 4);

/** The size of the sheet that every layer is drawn on, in millimetres. */
export const sheetOf = ({ bounds: [low, high] }: Slices): readonly [string, string] => [
  text(high[0] - low[0]),
  text(high[1] - low[1]),
];

export function pathOf({ contours }: Layer, { bounds: [low, high] }: Slices): string {
  const onSheet = (value: number, i: number) => text(i % 2 === 0 ? value - low[0] : high[1] - value);
  return contours.map((contour) => `M${contour.map(onSheet).join(' ')}Z`).join('');
}

/** Draws every layer, or only the layer with the given number, counted from 1. */
export function slicesSvg(slices: Slices, only?: number): string {
  if (only !== undefined && !slices.layers[only - 1])
    throw new InputError(`There is no layer ${only}: the layers are 1 to ${slices.layers.length}.`);
  const groups = slices.layers.flatMap((layer, i) =>
    only === undefined || only === i + 1
      ? [`  <g id="layer-${i + 1}" data-z="${text(layer.z)}"><path d="${pathOf(layer, slices)}"/></g>\n`]
      : [],
  );
  const [width, height] = sheetOf(slices);
  return `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${height}mm" viewBox="0 0 ${width} ${height}" fill-rule="evenodd">
${groups.join('')}</svg>
`;
}
