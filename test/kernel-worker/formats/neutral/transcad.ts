/** Writes macros in the forms that TransCAD uses, and reads them. */
import { expect } from 'vitest';
import { buildHistory } from '../../../support/harnesses/build.ts';
import { edited, readFile } from '../../../support/harnesses/exchange.ts';

export const BLOCK = 100 * 60 * 20;

const child = ([tag, value]) =>
  Array.isArray(value) && typeof value[0] === 'string'
    ? value.map((each) => child([tag, each])).join('')
    : `<${tag}>${
        Array.isArray(value)
          ? [...value, 0]
              .slice(0, 3)
              .map((c) => `<coordinates>${c}</coordinates>`)
              .join('')
          : value
      }</${tag}>\n`;
export const command = (tag, name, children = {}) =>
  `<${tag}>\n${Object.entries({ result_object_name: name, ...children })
    .map(child)
    .join('')}</${tag}>\n`;
export const macro = (...commands) =>
  `<?xml version='1.0' ?>\n<MACRO_PARAMETRICS>\n${commands.flat(Infinity).join('')}</MACRO_PARAMETRICS>\n`;

export const select = (name, type, entity) =>
  command('SELECT_Object', name, { type_edit: type, entity, picking_point: [0, 0, 0] });
export const faceOf = (maker, ids, kind = 'Extrude') => `${maker},${ids},0,0,0,${kind}Feature:0,0:0;0`;
export const TOP = faceOf('Pad.1', '0,-2');
export const sideOf = (line) => faceOf('Pad.1', `Sketch.1,Line.${line}`);
export const FRAMES = {
  XY: [
    [1, 0, 0],
    [0, 1, 0],
  ],
  YZ: [
    [0, 1, 0],
    [0, 0, 1],
  ],
};

export const line = (name, start_point, end_point) =>
  command('SKETCH_Create_2D_Line_2Points', name, { start_point, end_point });
export const circle = (center_point, radius) =>
  command('SKETCH_Create_2D_Circle_CenterPoint', 'Circle.1', { center_point, radius });
export const box = (x, y, w, h) =>
  [
    [x, y],
    [x + w, y],
    [x + w, y + h],
    [x, y + h],
  ].map((at, i, all) => line(`Line.${i + 1}`, at, all[(i + 1) % 4]));

export function sketch(
  name,
  support,
  content,
  origin = [0, 0, 0],
  [first_direction, second_direction] = FRAMES.XY,
) {
  return [
    select(`On ${name}`, support.includes(',') ? 'FACE' : 'OBJECT', support),
    command('SKETCH_Open', name, { reference_edit: `On ${name}` }),
    command('CONSTRAINTS_Create_3DReference_CoordSys', 'Frame', {
      origin,
      first_direction,
      second_direction,
    }),
    content,
    command('SKETCH_Close', name),
    select(`The ${name}`, 'OBJECT', name),
  ];
}

const sided =
  (shape, size) =>
  (kind, name, profile, start, end = 0, flip = 0) => {
    const side = (which, limit) => ({
      [`${which}_${size}`]: Number(limit) || 0,
      [`${which}_condition`]: typeof limit === 'string' ? limit : 'Dimension',
    });
    return command(`SOLID_Create_${kind}_${shape}`, name, {
      profile_sketch: `The ${profile}`,
      ...side('start', start),
      ...side('end', end),
      flip,
    });
  };
export const extrude = sided('Extrude', 'depth');
export const revolve = sided('Revolve', 'angle');

export const base = sketch('Sketch.1', 'XYPlane', box(0, 0, 100, 60));
export const block = [base, extrude('Protrusion', 'Pad.1', 'Sketch.1', 20), select('Top', 'FACE', TOP)];
export const disc = (z = 20) => sketch('Disc', z === 20 ? TOP : 'XYPlane', circle([20, 20], 4), [0, 0, z]);
export const pocket = [disc(), extrude('Cut', 'Pocket.1', 'Disc', 5), select('It', 'FEATURE', 'Pocket.1')];
export const edge = (a, b) => select('Edge', 'EDGE', `${a}#${b}`);
export const fillet = (radius, name = 'Fillet.1') =>
  command('SOLID_Operate_Filleting_Fillet_Constant', name, {
    selected_objects: 'Edge',
    radius,
    propagation: 'Minimal',
  });
export const offsetPlane = (distance, flip) => [
  select('Ground', 'OBJECT', 'XYPlane'),
  command('CONSTRAINTS_Create_3DReference_OffsetPlanes', 'Plane.1', {
    selected_object: 'Ground',
    distance,
    flip,
  }),
];
export const hole = (style, sizes) =>
  command(`SOLID_Create_Hole_${style}`, 'Hole.1', {
    target_face: 'Top',
    [style === 'Simple' ? 'center_point' : 'center_position']: [50, 30, 20],
    ...sizes,
  });
export const circular = (sizes) =>
  command('SOLID_Operate_Pattern_Circular', 'Crown', {
    selected_objects: 'It',
    center_position: [35, 30, 0],
    center_axis: [0, 0, 1],
    radial_number: 1,
    radial_spacing: 0,
    radial_alignment: 1,
    ...sizes,
  });
export const straightPath = sketch('Path', 'XYPlane', line('Line.1', [0, 0], [40, 0]));
export const sweep = (kind) =>
  command(`SOLID_Create_${kind}_Sweep`, 'Rib.1', { profile_sketch: 'The Section', guide_curve: 'The Path' });

export async function built(text, edits = {}) {
  const { part, warnings, translations } = await readFile('part.xml', text);
  return { ...buildHistory(edited(part.history, edits)).report, part, warnings, translations };
}

/** Returns what was built. The features named in `detached` may warn that they add a separate solid. */
export async function expectVolume(commands, volume, edits = {}, detached: string[] = []) {
  const result = await built(macro(commands), edits);
  const isExpected = ({ name, status, message }) =>
    status === 'warning' && detached.includes(name) && message.includes('separate solid');
  expect(result.features.filter((feature) => feature.status !== 'ok' && !isExpected(feature))).toEqual([]);
  expect(result.warnings).toEqual([]);
  expect(result.volume / volume).toBeCloseTo(1, 7);
  return result;
}
