/** How each type of feature appears in the menu and the history. The compiler names any type that is missing. */
import {
  Axis3d,
  Blend,
  Box,
  CircleDot,
  CircleHelp,
  Columns2,
  Cone,
  Cylinder,
  FileBox,
  FlipHorizontal2,
  Globe,
  Grid2x2,
  Hexagon,
  Layers2,
  Link2,
  Loader,
  Move3d,
  MoveDiagonal,
  PenLine,
  Pyramid,
  Rotate3d,
  Route,
  Spline,
  SquareDashed,
  SquareArrowUp,
  StickyNote,
  Torus,
  Triangle,
  Disc,
} from 'lucide';
import type { FeatureType, StoredFeature } from '../../shared/history/feature.ts';
import type { Icon } from '../ui/icon.ts';
import * as cad from './cad-icons.ts';

export const GROUPS = [
  'From a sketch',
  'Copies',
  'Details',
  'Datums',
  'Shapes',
  'Bodies',
  'Wires and sheets',
] as const;

/** A type without a group is made by drawing or importing, and not from the menu. */
export const catalogue: Readonly<Record<FeatureType, { icon: Icon; group?: (typeof GROUPS)[number] }>> = {
  sketch: { icon: PenLine },
  imported: { icon: FileBox },
  mesh: { icon: Triangle },
  extrude: { icon: cad.Extrude, group: 'From a sketch' },
  revolve: { icon: Rotate3d, group: 'From a sketch' },
  sweep: { icon: Route, group: 'From a sketch' },
  helix: { icon: cad.Helix, group: 'From a sketch' },
  loft: { icon: cad.Loft, group: 'From a sketch' },
  hole: { icon: CircleDot, group: 'Details' },
  fillet: { icon: cad.Fillet, group: 'Details' },
  chamfer: { icon: cad.Chamfer, group: 'Details' },
  shell: { icon: cad.Shell, group: 'Details' },
  draft: { icon: cad.Draft, group: 'Details' },
  lift: { icon: SquareArrowUp, group: 'Details' },
  box: { icon: Box, group: 'Shapes' },
  cylinder: { icon: Cylinder, group: 'Shapes' },
  prism: { icon: Hexagon, group: 'Shapes' },
  pyramid: { icon: Pyramid, group: 'Shapes' },
  cone: { icon: Cone, group: 'Shapes' },
  sphere: { icon: Globe, group: 'Shapes' },
  tube: { icon: Disc, group: 'Shapes' },
  torus: { icon: Torus, group: 'Shapes' },
  mirror: { icon: FlipHorizontal2, group: 'Copies' },
  linearPattern: { icon: Grid2x2, group: 'Copies' },
  circularPattern: { icon: Loader, group: 'Copies' },
  datumPlane: { icon: SquareDashed, group: 'Datums' },
  datumAxis: { icon: Axis3d, group: 'Datums' },
  move: { icon: Move3d, group: 'Bodies' },
  combine: { icon: Blend, group: 'Bodies' },
  join: { icon: Link2, group: 'Bodies' },
  partition: { icon: Columns2, group: 'Bodies' },
  wire: { icon: Spline, group: 'Wires and sheets' },
  sheet: { icon: StickyNote, group: 'Wires and sheets' },
  extend: { icon: MoveDiagonal, group: 'Wires and sheets' },
  thicken: { icon: Layers2, group: 'Wires and sheets' },
  rod: { icon: cad.Rod, group: 'Wires and sheets' },
};

export function iconOf(feature: StoredFeature): Icon {
  if (feature.type === 'broken') return CircleHelp;
  return feature.type === 'extrude' && feature.operation === 'cut' ? cad.Cut : catalogue[feature.type].icon;
}
