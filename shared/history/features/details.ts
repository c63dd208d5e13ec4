/** Dress-up features, which change picked faces and edges of a solid. */
import * as f from '../fields.ts';
import { edgeRefSchema, faceRefSchema } from '../references.ts';
import { byCoordinates, positionFields } from './position.ts';

const edges = f.picks('Edges', 'edge', edgeRefSchema);
const faces = (label = 'Faces') => f.picks(label, 'face', faceRefSchema);

/** Drilled into a flat face, at its `position`, or else where the point (x, y, z) of the model projects onto the face. */
export const hole = f.defineFeature('hole', 'Hole', {
  face: f.pick('Face', 'face', faceRefSchema),
  style: f.choice('Style', { simple: 'Simple', counterbored: 'Counterbored', countersunk: 'Countersunk' }),
  radius: f.length('Radius'),
  through: f.toggle('Through all'),
  /** From the face to the end of the full radius; a drill point goes further. */
  depth: f.when({ through: [false] }, f.length('Depth', 10)),
  /** 180 is a flat bottom. */
  tipAngle: f.when({ through: [false] }, f.angle('Drill point', 180, 'positive', 180)),
  headRadius: f.when({ style: ['counterbored', 'countersunk'] }, f.length('Head radius', 5)),
  headDepth: f.when({ style: ['counterbored'] }, f.length('Head depth', 3)),
  /** The whole angle of the cone. */
  headAngle: f.when({ style: ['countersunk'] }, f.angle('Head angle', 90, 'positive', 179)),
  ...positionFields,
  x: f.when(byCoordinates, f.offset('X')),
  y: f.when(byCoordinates, f.offset('Y')),
  z: f.when(byCoordinates, f.offset('Z')),
});

export const fillet = f.defineFeature('fillet', 'Fillet', { edges, radius: f.length('Radius') });

export const chamfer = f.defineFeature('chamfer', 'Chamfer', { edges, length: f.length('Length') });

export const shell = f.defineFeature('shell', 'Shell', {
  faces: faces('Open faces'),
  body: f.impliedBody(),
  thickness: f.length('Thickness', undefined, 'nonNegative'),
  outerThickness: f.length('Thickness outward', 0, 'nonNegative'),
});

/** Tilts faces about where they cross the neutral plane, so that the body narrows along that plane's normal. */
export const draft = f.defineFeature('draft', 'Draft', {
  faces: faces(),
  neutral: f.plane('Neutral plane'),
  angle: f.angle('Angle', 3, 'positive', 89),
  reversed: f.toggle('Reverse'),
});

/** Moves faces along their outward normal; a negative distance pushes them in. */
export const lift = {
  ...f.defineFeature('lift', 'Lift', {
    faces: faces(),
    distance: f.length('Distance', undefined, 'any'),
  }),
  label: 'Push/pull',
};
