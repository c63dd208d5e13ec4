/** The views of a part, and their places on a sheet in first and third angle. */
import type { Box } from '../geometry/box.ts';
import type { Frame } from '../geometry/frame.ts';
import * as v3 from '../geometry/vec3.ts';

export const viewNames = ['front', 'top', 'bottom', 'right', 'left'] as const;
export type ViewName = (typeof viewNames)[number];

/** Each normal points at the viewer, and x to the viewer's right. */
export const viewFrames: Readonly<Record<ViewName, Frame>> = {
  front: { origin: v3.ZERO, normal: v3.negate(v3.Y), x: v3.X },
  top: { origin: v3.ZERO, normal: v3.Z, x: v3.X },
  bottom: { origin: v3.ZERO, normal: v3.negate(v3.Z), x: v3.X },
  right: { origin: v3.ZERO, normal: v3.X, x: v3.Y },
  left: { origin: v3.ZERO, normal: v3.negate(v3.X), x: v3.negate(v3.Y) },
};

const oppositeViews = {
  front: 'front',
  top: 'bottom',
  bottom: 'top',
  right: 'left',
  left: 'right',
} as const satisfies Record<ViewName, ViewName>;

export type ProjectionAngle = 'first' | 'third';

/** The box of each view on the sheet. */
export type Layout = Readonly<Partial<Record<ViewName, Box>>>;

export const viewsOf = (layout: Layout): (readonly [ViewName, Box])[] =>
  viewNames.flatMap((name) => (layout[name] ? [[name, layout[name]] as const] : []));

/** Returns the same sheet as read in the other projection angle. */
export const otherAngle = (layout: Layout): Layout =>
  Object.fromEntries(viewsOf(layout).map(([name, box]) => [oppositeViews[name], box]));

/** In third angle, a view is on the side from which it is seen. The layout needs a front view and one more. */
export function angleOf(layout: Layout): ProjectionAngle | undefined {
  const [name, box] = viewsOf(layout)[1] ?? [];
  if (!layout.front || !box) return undefined;
  const along = name === 'top' || name === 'bottom' ? 1 : 0;
  const isAfterFront = box[0][along] > layout.front[0][along];
  return isAfterFront === (name === 'top' || name === 'right') ? 'third' : 'first';
}
