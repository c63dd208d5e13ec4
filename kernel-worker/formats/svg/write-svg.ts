/** Writes a plot as SVG that prints and cuts at full size. */
import { svgArcTo, svgNumber, svgPath, svgPoint } from '../../../shared/drawing/svg-path.ts';
import { toDegrees } from '../../../shared/geometry/angles.ts';
import { radiusOf } from '../../../shared/geometry/curve-points.ts';
import { isRound } from '../../../shared/geometry/curves.ts';
import type { Loop } from '../../../shared/geometry/regions/region.ts';
import { drawDimension, extentOf, type DrawnDimension, type Plot } from '../../analysis/drawing/plot.ts';
import { sizeOf, traceOf } from '../../analysis/drawing/traces.ts';

/** Millimetres. Laser drivers cut along hairlines, and engrave anything wider. */
const HAIRLINE = 0.025;

function contourPath(loop: Loop): string {
  if (loop.length === 1) return svgPath(traceOf(loop[0]!));
  const steps = loop.map(({ curve, from, to, end }) =>
    isRound(curve) ? svgArcTo(end, radiusOf(curve), to - from) : `L${svgPoint(end)}`,
  );
  return `M${svgPoint(loop[0]!.start)}${steps.join('')}Z`;
}

const path = (data: string): string => `<path d="${data}"/>`;

function dimensionElements({ lines, arrows, label }: DrawnDimension): string[] {
  const place = `translate(${svgPoint(label.at)}) rotate(${svgNumber(-toDegrees(label.angle))})`;
  return [
    path(lines.map(svgPath).join('')),
    ...arrows.map((corners) => `<path fill="black" d="M${corners.map(svgPoint).join('L')}Z"/>`),
    `<text transform="${place}" dy="0.35em" fill="black" stroke="none">${label.text}</text>`,
  ];
}

const group = (id: string, attributes: string, elements: readonly string[]): string[] =>
  elements.length > 0 ? [`<g id="${id}" ${attributes}>`, ...elements, '</g>'] : [];

export function writeSvg(plot: Plot): string {
  const box = extentOf(plot);
  const [width, height] = sizeOf(box).map(svgNumber);
  const heights = (count: number) => svgNumber(count * plot.textHeight);
  const paths = (wanted: string) =>
    plot.lines.filter(({ style }) => style === wanted).map(({ curve }) => path(svgPath(curve)));
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${height}mm" ` +
      `viewBox="${svgPoint([box[0][0], box[1][1]])} ${width} ${height}" fill="none" stroke="black">`,
    ...group('visible', `stroke-width="${heights(0.14)}" stroke-linecap="round"`, paths('visible')),
    ...group(
      'hidden',
      `stroke-width="${heights(0.07)}" stroke-dasharray="${heights(0.8)} ${heights(0.3)}"`,
      paths('hidden'),
    ),
    ...group('cut', `stroke-width="${HAIRLINE}"`, plot.contours.map(contourPath).map(path)),
    ...group(
      'dimensions',
      `stroke-width="${heights(0.05)}" font-family="sans-serif" font-size="${heights(1.3)}" text-anchor="middle"`,
      plot.dimensions.flatMap((dimension) => dimensionElements(drawDimension(dimension, plot.textHeight))),
    ),
    '</svg>\n',
  ].join('\n');
}
