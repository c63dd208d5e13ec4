/** Builds breakaway pillars under a part that stands on the bed. Each rises from the bed, or from the part below it. */
import type { Manifold } from 'manifold-3d';
import type { SupportSettings } from '../../../shared/fabrication/settings.ts';
import { TURN } from '../../../shared/geometry/angles.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { library, meshOfSolid, Scope } from '../../mesh/manifold.ts';
import { diagonalOf, type Mesh } from '../../mesh/mesh.ts';
import { savableMesh } from '../../mesh/repair/separate-vertices.ts';
import { overhangingTriangles } from './overhangs.ts';
import { SpacedPoints } from './spaced-points.ts';
import { candidatePoints } from './support-points.ts';

export interface BuiltSupports {
  readonly mesh: Mesh;
  readonly pillars: number;
  readonly volume: number;
}

/** Millimetres: a gap that plastic bridges well, and the smallest radius that a common nozzle prints. */
const USUAL_SPACING = 3;
const TIP_RADIUS = 0.3;
/** A large part gets a wider spacing, so that at most this number of pillars stand along its diagonal. */
const MOST_ACROSS = 80;
/** The radius of a pillar, as a fraction of the spacing. */
const RADIUS_FRACTION = 0.3;
/** The rise of a pillar's tapered end for each unit of radius. It is steep enough to stay clear of any overhang. */
const TAPER = 2;
const SIDES = 6;
/** A surface within 30° of the vertical is a wall. */
const WALL_SINE = 0.5;

type Point = [number, number, number];

const ring = ([x, y]: Vec3, z: number, radius: number): Point[] =>
  Array.from({ length: SIDES }, (_, i) => {
    const angle = (TURN * i) / SIDES;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle), z];
  });

/** Returns the corners of the pillar under a point. It is thin beside a wall, and undefined where there is no space. */
function pillarUnder(point: Vec3, part: Manifold, radius: number, gap: number): Point[] | undefined {
  const [x, y, z] = point;
  const top = z - gap;
  const [floor] = top > 0 ? part.rayCast([x, y, z - gap / 2], [x, y, 0]) : [];
  const foot = floor ? floor.position[2] + gap : 0;
  // If the ray hits the part from inside, the point is inside material, or the space is too narrow for a support.
  if (top <= foot || (floor && floor.normal[2] < 0)) return undefined;

  const tip = Math.min(TIP_RADIUS, radius / 2);
  for (const tried of [radius, tip]) {
    const taper = Math.min(TAPER * (tried - tip), (top - foot) / 2);
    const width = tip + taper / TAPER;
    const [low, high] = [floor ? foot + taper : foot, top - taper];
    const middle = (low + high) / 2;
    const outside = ring(point, middle, width + gap);
    const meetsWall = outside.some((beside) =>
      part.rayCast([x, y, middle], beside).some(({ normal }) => Math.abs(normal[2]) < WALL_SINE),
    );
    if (!meetsWall)
      return [
        ...ring(point, foot, floor ? tip : width),
        ...ring(point, low, width),
        ...ring(point, high, width),
        ...ring(point, top, tip),
      ];
  }
  return undefined;
}

export function buildSupports(part: Manifold, settings: Omit<SupportSettings, 'up'>): BuiltSupports {
  using scope = new Scope();
  const mesh = meshOfSolid(part);
  const { angle, gap, spacing = Math.max(USUAL_SPACING, diagonalOf(mesh) / MOST_ACROSS) } = settings;
  const chosen = new SpacedPoints(spacing);
  const pillars: Manifold[] = [];
  for (const point of candidatePoints(mesh, overhangingTriangles(mesh, v3.Z, angle), spacing)) {
    const corners = chosen.isNear(point)
      ? undefined
      : pillarUnder(point, part, RADIUS_FRACTION * spacing, gap);
    if (!corners) continue;
    chosen.add(point);
    pillars.push(scope.own(library.Manifold.hull(corners)));
  }
  // The rays test only lines. Subtracting the part, and copies above and below it, keeps the gap everywhere.
  const kept = [0, gap, -gap].map((lift) => scope.own(part.translate(0, 0, lift)));
  const supports = scope.own(
    library.Manifold.difference([scope.own(library.Manifold.union(pillars)), ...kept]),
  );
  return {
    mesh: savableMesh(supports),
    pillars: pillars.length,
    volume: supports.volume(),
  };
}
