/** The screen sizes for which the layout differs. They must match small-screens.css. */

/** Below this width in pixels, the part has no space between the history and the drawer. */
export const ROOMY_WIDTH = 1000;

export const isPhone = (): boolean => matchMedia('(max-width: 720px)').matches;
