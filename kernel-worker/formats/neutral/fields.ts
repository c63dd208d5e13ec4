/** What neutral XML does with each field of each feature. */
import { combination, lostProjection, loweredTypes, profile } from '../common/commands/lowering/fields.ts';
import {
  curveGeometry,
  lost,
  lostLabelPosition,
  lowered,
  loweredPosition,
  written,
  type FieldTable,
} from '../common/field-table.ts';

export const neutralFields: FieldTable = {
  ...loweredTypes,
  sketch: written('support', 'frame', 'curves', 'constraints'),
  sketchCurve: { ...curveGeometry, ...written('name'), ...lowered('role'), ...lostProjection },
  sketchConstraint: { ...written('a', 'b'), ...lowered('about', 'value', 'side'), ...lostLabelPosition },
  extrude: {
    ...profile,
    ...combination,
    ...written('depth', 'backDepth', 'reversed'),
    ...lowered('upTo'),
    extent: {
      ...written('blind', 'twoSided', 'throughAll', 'throughAllBoth', 'upToNext'),
      ...lowered('symmetric', 'upToFace'),
    },
  },
  revolve: { ...profile, ...combination, ...written('angle', 'backAngle', 'reversed'), ...lowered('axis') },
  sweep: { ...profile, ...combination, ...written('path') },
  helix: { ...profile, ...combination, ...lowered('axis', 'pitch', 'turns', 'leftHanded', 'reversed') },
  loft: { ...combination, ...written('sections'), ...lowered('ruled') },
  hole: {
    ...loweredPosition,
    ...written('face', 'x', 'y', 'z', 'radius', 'depth', 'tipAngle', 'headRadius', 'headDepth', 'headAngle'),
    ...lowered('through'),
    style: written('simple', 'counterbored', 'countersunk'),
  },
  fillet: written('edges', 'radius'),
  chamfer: written('edges', 'length'),
  shell: { ...written('faces', 'thickness', 'outerThickness'), ...lowered('body') },
  draft: { ...written('faces', 'angle'), ...lowered('neutral', 'reversed') },
  lift: written('faces', 'distance'),
  mirror: lowered('features', 'body', 'plane'),
  linearPattern: {
    ...written('features', 'count', 'distance', 'secondCount', 'secondDistance'),
    ...lowered('body', 'direction', 'secondDirection'),
  },
  circularPattern: { ...written('features', 'count'), ...lowered('body', 'axis', 'angle', 'reversed') },
  move: lowered('body', 'x', 'y', 'z', 'axis', 'angle', 'copy'),
  datumPlane: { ...written('base', 'distance', 'reversed', 'fixed'), ...lowered('axis', 'angle') },
  datumAxis: {
    ...lowered('along', 'first', 'second', 'x', 'y', 'z', 'direction'),
    method: lowered('along', 'planes', 'point'),
  },
  combine: {
    ...lowered('body', 'tools'),
    ...lost('keepTools'),
    operation: lowered('add', 'cut', 'intersect'),
  },
  imported: { ...lost('file', 'index'), format: lost('step', 'brep') },
  sheet: lowered('sketch', 'regions'),
};
