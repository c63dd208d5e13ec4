/** The entities that extend ISO 10303-112 with a command for each feature. docs/inksolid_procedural_schema.exp declares them. */
import type { Feature, FeatureType } from '../../../shared/history/feature.ts';
import { keptKeysOf } from '../common/field-table.ts';
import { step112Fields } from './fields.ts';

export const SCHEMA_NAME = 'inksolid_procedural_schema';

export const entityNames: Readonly<Record<FeatureType, string>> = {
  sketch: 'sketch_view',
  extrude: 'create_protrusion_extrude',
  revolve: 'create_revolve',
  sweep: 'create_sweep',
  helix: 'create_helix',
  loft: 'create_loft',
  hole: 'create_hole',
  fillet: 'create_edge_fillet',
  chamfer: 'create_edge_chamfer',
  shell: 'create_shell',
  draft: 'create_draft',
  lift: 'create_face_lift',
  mirror: 'create_mirror',
  linearPattern: 'create_linear_pattern',
  circularPattern: 'create_circular_pattern',
  move: 'move_body',
  datumPlane: 'create_datum_plane',
  datumAxis: 'create_datum_axis',
  box: 'create_box',
  cylinder: 'create_cylinder',
  prism: 'create_prism',
  pyramid: 'create_pyramid',
  cone: 'create_cone',
  sphere: 'create_sphere',
  tube: 'create_tube',
  torus: 'create_torus',
  combine: 'combine_bodies',
  imported: 'import_shape',
  mesh: 'import_mesh',
  wire: 'create_wire_body',
  sheet: 'create_sheet_body',
  extend: 'extend_elements',
  thicken: 'thicken_sheet',
  rod: 'create_rod',
  join: 'join_bodies',
  partition: 'partition_body',
};

/** An extrusion that cuts has an entity of its own, with the attributes of one that adds. */
export const CUT_ENTITY = 'create_protrusion_cut';

export const entityOf = (feature: Feature): string =>
  feature.type === 'extrude' && feature.operation === 'cut' ? CUT_ENTITY : entityNames[feature.type];

export const fieldKeysOf = (type: FeatureType): readonly string[] => keptKeysOf(type, step112Fields);

export const featureTypeByEntity: ReadonlyMap<string, FeatureType> = new Map([
  ...(Object.keys(entityNames) as FeatureType[]).map((type) => [entityNames[type], type] as const),
  [CUT_ENTITY, 'extrude'],
]);
