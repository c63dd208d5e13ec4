/**
 * The entities that extend ISO 10303-112 with a command for each feature, as docs/inksolid_procedural_schema.exp
 * publishes them. Files depend on the order of the fields, so a new one goes last.
 */
import type { Feature, FeatureOf, FeatureType } from '../../../shared/history/feature.ts';

export const SCHEMA_NAME = 'inksolid_procedural_schema';

/** Each entity's attributes begin with `name` and `id`; these are the fields that follow. */
type Layout<T extends FeatureType> = readonly [entity: string, ...fields: (keyof FeatureOf<T> & string)[]];

const profile = ['sketch', 'regions'] as const;
const combination = ['operation', 'body'] as const;
const placement = ['support', 'x', 'y', 'z', ...combination] as const;
const originals = ['features', 'body'] as const;

// prettier-ignore
export const layouts: { readonly [T in FeatureType]: Layout<T> } = {
  sketch: ['sketch_view', 'support', 'frame', 'curves', 'constraints'],
  extrude: ['create_protrusion_extrude', ...profile, 'depth', 'reversed', 'extent', 'backDepth', 'upTo', ...combination],
  revolve: ['create_revolve', ...profile, 'axis', 'angle', 'backAngle', 'reversed', ...combination],
  sweep: ['create_sweep', ...profile, 'path', ...combination],
  helix: ['create_helix', ...profile, 'axis', 'pitch', 'turns', 'leftHanded', 'reversed', ...combination],
  loft: ['create_loft', 'sections', 'ruled', ...combination],
  hole: ['create_hole', 'face', 'x', 'y', 'z', 'radius', 'depth', 'through', 'tipAngle', 'style', 'headRadius', 'headDepth', 'headAngle'],
  fillet: ['create_edge_fillet', 'edges', 'radius'],
  chamfer: ['create_edge_chamfer', 'edges', 'length'],
  shell: ['create_shell', 'faces', 'thickness', 'outerThickness', 'body'],
  draft: ['create_draft', 'faces', 'neutral', 'angle', 'reversed'],
  lift: ['create_face_lift', 'faces', 'distance'],
  mirror: ['create_mirror', ...originals, 'plane'],
  linearPattern: ['create_linear_pattern', ...originals, 'direction', 'count', 'distance', 'secondDirection', 'secondCount', 'secondDistance'],
  circularPattern: ['create_circular_pattern', ...originals, 'axis', 'count', 'angle', 'reversed'],
  move: ['move_body', 'body', 'x', 'y', 'z', 'axis', 'angle', 'copy'],
  datumPlane: ['create_datum_plane', 'base', 'distance', 'axis', 'angle', 'fixed', 'reversed'],
  datumAxis: ['create_datum_axis', 'method', 'along', 'first', 'second', 'x', 'y', 'z', 'direction'],
  box: ['create_box', 'length', 'width', 'height', ...placement],
  cylinder: ['create_cylinder', 'radius', 'height', ...placement],
  prism: ['create_prism', 'sides', 'radius', 'height', ...placement],
  pyramid: ['create_pyramid', 'sides', 'radius', 'topRadius', 'height', ...placement],
  cone: ['create_cone', 'radius', 'topRadius', 'height', ...placement],
  sphere: ['create_sphere', 'radius', ...placement],
  tube: ['create_tube', 'radius', 'thickness', 'height', ...placement],
  torus: ['create_torus', 'radius', 'tubeRadius', ...placement],
  combine: ['combine_bodies', 'operation', 'body', 'tools', 'keepTools'],
  imported: ['import_shape', 'file', 'format', 'index'],
  mesh: ['import_mesh', 'file', 'format', 'units', 'repaired'],
  wire: ['create_wire_body', 'sketch'],
  sheet: ['create_sheet_body', ...profile],
  extend: ['extend_elements', 'elements', 'direction', 'distance'],
  thicken: ['thicken_sheet', 'body', 'thickness', 'side'],
  rod: ['create_rod', 'body', 'radius'],
  join: ['join_bodies', 'body', 'tools'],
  partition: ['partition_body', 'body', 'plane', 'tools', 'materials'],
};

/** An extrusion that cuts has an entity of its own, with the attributes of one that adds. */
export const CUT_ENTITY = 'create_protrusion_cut';

export const entityOf = (feature: Feature): string =>
  feature.type === 'extrude' && feature.operation === 'cut' ? CUT_ENTITY : layouts[feature.type][0];

export const fieldKeysOf = (type: FeatureType): readonly string[] => layouts[type].slice(1);

export const featureTypeByEntity: ReadonlyMap<string, FeatureType> = new Map([
  ...(Object.keys(layouts) as FeatureType[]).map((type) => [layouts[type][0], type] as const),
  [CUT_ENTITY, 'extrude'],
]);
