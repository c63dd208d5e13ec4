/** Drawings written out line by line, as a draughtsman would have made them. */
import { transformed, translation } from '../../../shared/geometry/similarity.ts';
import { circle, line, polygon, rectangle } from './histories.ts';

const styled = (style) => (curves) => Object.values(curves).map((curve) => ({ curve, style }));
export const visible = styled('visible');
export const hidden = styled('hidden');

export const placed = (x, y, ...lines) =>
  lines.flat().map(({ curve, style }) => ({ curve: transformed(curve, translation([x, y])), style }));

export const sheetOf = (...lines) => ({ lines: lines.flat(), hatches: [] });

/** An L, 80 long, 50 high and 40 deep, with walls of 10 and 12 and a hole of radius 6 through its foot. */
export const bracket = {
  volume: (80 * 12 + 10 * 38) * 40 - Math.PI * 36 * 12,
  front: [
    // prettier-ignore
    ...visible(polygon([[0, 0], [80, 0], [80, 12], [10, 12], [10, 50], [0, 50]])),
    ...hidden([line([49, 0], [49, 12]), line([61, 0], [61, 12])]),
  ],
  top: visible({ ...rectangle(0, 0, 80, 40), wall: line([10, 0], [10, 40]), hole: circle(55, 15, 6) }),
  right: [
    ...visible({ ...rectangle(0, 0, 40, 50), foot: line([0, 12], [40, 12]) }),
    ...hidden([line([9, 0], [9, 12]), line([21, 0], [21, 12])]),
  ],
};

export const thirdAngle = ({ front, top, right }) => [
  ...front,
  ...placed(0, 70, top),
  ...placed(100, 0, right),
];
export const firstAngle = ({ front, top, right }) => [
  ...front,
  ...placed(0, -60, top),
  ...placed(-60, 0, right),
];

/** The plainest DXF that holds some lines and circles. */
export function dxfOf(lines) {
  const entities = lines.flatMap(({ curve, style }) =>
    curve.kind === 'line'
      ? [0, 'LINE', 8, style, 10, curve.start[0], 20, curve.start[1], 11, curve.end[0], 21, curve.end[1]]
      : [0, 'CIRCLE', 8, style, 10, curve.center[0], 20, curve.center[1], 40, curve.radius],
  );
  return [0, 'SECTION', 2, 'ENTITIES', ...entities, 0, 'ENDSEC', 0, 'EOF\n'].join('\n');
}
