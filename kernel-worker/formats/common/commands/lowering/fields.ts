/** The part of the field table that CATIA, SolidWorks and neutral XML share, since one lowering serves all three. */
import { lost, lostAs, lowered, loweredPosition, written, type FieldTable } from '../../field-table.ts';

export const profile = { ...written('sketch'), ...lowered('regions') };
export const combination = {
  operation: { ...written('add', 'cut'), ...lowered('intersect', 'new') },
  ...lowered('body'),
};
export const lostProjection = lostAs(
  'approximated',
  'Curves projected from the model no longer follow it.',
  'source',
);

const placement = { ...loweredPosition, ...combination, ...lowered('support', 'x', 'y', 'z') };

/** No writer sees these types. The lowering turns each into other features, freezes its shape or leaves it out. */
export const loweredTypes = {
  box: { ...placement, ...lowered('length', 'width', 'height') },
  cylinder: { ...placement, ...lowered('radius', 'height') },
  prism: { ...placement, ...lowered('sides', 'radius', 'height') },
  pyramid: { ...placement, ...lowered('sides', 'radius', 'topRadius', 'height') },
  cone: { ...placement, ...lowered('radius', 'topRadius', 'height') },
  sphere: { ...placement, ...lowered('radius') },
  tube: { ...placement, ...lowered('radius', 'thickness', 'height') },
  torus: { ...placement, ...lowered('radius', 'tubeRadius') },
  wire: lowered('sketch'),
  extend: lostAs(
    'frozen',
    'Its picks, direction and distance cannot be edited.',
    'elements',
    'direction',
    'distance',
  ),
  thicken: { ...lowered('body', 'thickness'), side: lowered('front', 'back', 'both') },
  rod: lowered('body', 'radius'),
  join: lostAs('approximated', 'It has no command, so its bodies share no faces or edges.', 'body', 'tools'),
  partition: lost('body', 'plane', 'tools', 'materials'),
  mesh: {
    ...lost('file', 'repaired'),
    format: lost('stl', 'vrml'),
    units: lost('mm', 'cm', 'm', 'in', 'ft', 'um'),
  },
} satisfies Partial<FieldTable>;
