/** Sketch contents with the constraints that ink would give them. */
import { expect } from 'vitest';
import { polygon } from './histories.ts';

export const on = (curve, point?) => (point ? { curve, point } : { curve });

/** A polygon whose corners are joined and whose level and upright sides are held so. */
export function inkedPolygon(corners, prefix = 'l') {
  const curves = polygon(corners, prefix);
  const constraints = {};
  corners.forEach(([x, y], i) => {
    const id = `${prefix}${i}`;
    const next = (i + 1) % corners.length;
    constraints[`${id}-joint`] = { kind: 'coincident', a: on(id, 'end'), b: on(`${prefix}${next}`, 'start') };
    if (corners[next][1] === y) constraints[`${id}-level`] = { kind: 'horizontal', a: on(id) };
    if (corners[next][0] === x) constraints[`${id}-upright`] = { kind: 'vertical', a: on(id) };
  });
  return { curves, constraints };
}

export const inkedRectangle = (x, y, width, height, prefix = 'l') =>
  inkedPolygon(
    [
      [x, y],
      [x + width, y],
      [x + width, y + height],
      [x, y + height],
    ],
    prefix,
  );

export const line = (start, end) => ({ kind: 'line', start, end });
export const arc = (center, start, end) => ({ kind: 'arc', center, start, end });

/** Matches a point to so many decimals. */
export const near = (point, digits = 7) => point.map((value) => expect.closeTo(value, digits));
