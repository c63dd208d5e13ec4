/**
 * What the command file does with each field of each feature. A command's attributes are `name`, `id`, and then these
 * fields in this order. Stored files depend on the order, so a new field goes last, here and in
 * docs/inksolid_procedural_schema.exp.
 */
import { curveGeometry, written, type FieldTable } from '../common/field-table.ts';

const profile = written('sketch', 'regions');
const combination = { operation: written('add', 'cut', 'intersect', 'new'), ...written('body') };
const position = {
  position: written('coordinates', 'point', 'edges'),
  ...written('anchor', 'offsetX', 'offsetY', 'firstEdge', 'firstDistance', 'secondEdge', 'secondDistance'),
};
const placement = { ...written('support', 'x', 'y', 'z'), ...combination, ...position };

export const step112Fields: FieldTable = {
  sketch: written('support', 'frame', 'curves', 'constraints'),
  sketchCurve: { ...curveGeometry, ...written('role', 'source', 'name') },
  sketchConstraint: written('a', 'b', 'about', 'value', 'labelAt', 'side'),
  extrude: {
    ...profile,
    ...written('depth', 'reversed'),
    extent: written('blind', 'symmetric', 'twoSided', 'throughAll', 'throughAllBoth', 'upToNext', 'upToFace'),
    ...written('backDepth', 'upTo'),
    ...combination,
  },
  revolve: { ...profile, ...written('axis', 'angle', 'backAngle', 'reversed'), ...combination },
  sweep: { ...profile, ...written('path'), ...combination },
  helix: { ...profile, ...written('axis', 'pitch', 'turns', 'leftHanded', 'reversed'), ...combination },
  loft: { ...written('sections', 'ruled'), ...combination },
  hole: {
    ...written('face', 'x', 'y', 'z', 'radius', 'depth', 'through', 'tipAngle'),
    style: written('simple', 'counterbored', 'countersunk'),
    ...written('headRadius', 'headDepth', 'headAngle'),
    ...position,
  },
  fillet: written('edges', 'radius'),
  chamfer: written('edges', 'length'),
  shell: written('faces', 'thickness', 'outerThickness', 'body'),
  draft: written('faces', 'neutral', 'angle', 'reversed'),
  lift: written('faces', 'distance'),
  mirror: written('features', 'body', 'plane'),
  linearPattern: written(
    'features',
    'body',
    'direction',
    'count',
    'distance',
    'secondDirection',
    'secondCount',
    'secondDistance',
  ),
  circularPattern: written('features', 'body', 'axis', 'count', 'angle', 'reversed'),
  move: written('body', 'x', 'y', 'z', 'axis', 'angle', 'copy'),
  datumPlane: written('base', 'distance', 'axis', 'angle', 'fixed', 'reversed'),
  datumAxis: {
    method: written('along', 'planes', 'point'),
    ...written('along', 'first', 'second', 'x', 'y', 'z', 'direction'),
  },
  box: { ...written('length', 'width', 'height'), ...placement },
  cylinder: { ...written('radius', 'height'), ...placement },
  prism: { ...written('sides', 'radius', 'height'), ...placement },
  pyramid: { ...written('sides', 'radius', 'topRadius', 'height'), ...placement },
  cone: { ...written('radius', 'topRadius', 'height'), ...placement },
  sphere: { ...written('radius'), ...placement },
  tube: { ...written('radius', 'thickness', 'height'), ...placement },
  torus: { ...written('radius', 'tubeRadius'), ...placement },
  combine: { operation: written('add', 'cut', 'intersect'), ...written('body', 'tools', 'keepTools') },
  imported: { ...written('file'), format: written('step', 'brep'), ...written('index') },
  mesh: {
    ...written('file'),
    format: written('stl', 'vrml'),
    units: written('mm', 'cm', 'm', 'in', 'ft', 'um'),
    ...written('repaired'),
  },
  wire: written('sketch'),
  sheet: profile,
  extend: written('elements', 'direction', 'distance'),
  thicken: { ...written('body', 'thickness'), side: written('front', 'back', 'both') },
  rod: written('body', 'radius'),
  join: written('body', 'tools'),
  partition: written('body', 'plane', 'tools', 'materials'),
};
