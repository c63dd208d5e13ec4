/** The gestures, each with a small picture. The guide in the page and the one in the docs are both drawn from this. */

export interface GesturePicture {
  readonly name: string;
  readonly how: string;
  /** The command that does the same. */
  readonly command?: string;
  /** SVG paths in a box of 120 by 90: the existing geometry, the target of the gesture, and the stroke. */
  readonly scene?: string;
  readonly target?: string;
  readonly ink: string;
}

const TOP = 'M18 44 62 58 104 38 60 26Z';
const BLOCK = `${TOP}M18 44V64L62 80 104 58V38M62 58V80`;
const FRONT_EDGE = 'M18 44 62 58';
const PLATE = 'M18 62 62 78 104 56 60 42Z';

export const gesturePictures: readonly GesturePicture[] = [
  {
    name: 'Sketch',
    how: 'Lines, arcs, circles or a whole outline, on the ground or on any flat face.',
    ink: 'M19 48 61 67 103 43 60 26 16 49',
  },
  {
    name: 'Extrude',
    how: 'An arrow out of a closed shape pulls it up by the arrow’s length.',
    command: 'extrude',
    target: PLATE,
    ink: 'M61 60 60 12 51 24 60 12 70 23',
  },
  {
    name: 'Cut',
    how: 'An arrow from a closed shape into the solid cuts it.',
    command: 'cut',
    scene: BLOCK,
    target: 'M47 41a14 7 0 1 0 28 0a14 7 0 1 0-28 0',
    ink: 'M61 41 60 86 52 75 60 86 69 75',
  },
  {
    name: 'Revolve',
    how: 'A curved arrow turns a shape about a line drawn beside it.',
    scene: 'M48 6V84',
    target: 'M58 24H78V50H92V72H58Z',
    ink: 'M70 40C66 58 24 58 22 34L17 46 22 34 32 42',
  },
  {
    name: 'Push/pull a face',
    how: 'An arrow from a bare face moves that face.',
    scene: BLOCK,
    target: TOP,
    ink: 'M61 42 60 5 52 15 60 5 69 15',
  },
  {
    name: 'Select a face',
    how: 'A check with its corner on the face.',
    scene: BLOCK,
    target: TOP,
    ink: 'M50 35 59 45 82 12',
  },
  {
    name: 'Select an edge',
    how: 'A mirrored check with its corner on the edge.',
    scene: BLOCK,
    target: FRONT_EDGE,
    ink: 'M18 16 40 51 50 40',
  },
  {
    name: 'Fillet',
    how: 'An upside-down check rounds the selected edges, or the edge at its corner.',
    command: 'fillet',
    scene: BLOCK,
    target: FRONT_EDGE,
    ink: 'M31 62 40 51 62 86',
  },
  {
    name: 'Erase',
    how: 'Scribble over a curve, or over a selected face to remove the feature that made it.',
    command: 'erase',
    scene: 'M14 62 106 30',
    ink: 'M38 38 46 68 50 34 59 64 63 30 72 59 76 26 84 54',
  },
  {
    name: 'Cancel',
    how: 'A double loop lets go of the selection, or takes back your last step.',
    command: 'cancel',
    ink: 'M14 62C44 66 60 24 44 24S34 64 60 64 92 24 76 24 70 66 106 60',
  },
  {
    name: 'Select',
    how: 'Tap anything. Tap a dimension to edit it.',
    scene: BLOCK,
    ink: 'M59 42a2 2 0 1 0 4 0a2 2 0 1 0-4 0',
  },
];
