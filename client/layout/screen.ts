/** The sizes of screen that the layout tells apart, in step with small-screens.css. */

/** Narrower than this many pixels, there is no room for the part between the history and the drawer. */
export const ROOMY_WIDTH = 1000;

export const isPhone = (): boolean => matchMedia('(max-width: 720px)').matches;
