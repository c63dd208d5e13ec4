/**
 * Ranks the orientations of a part on the bed. The candidates are the six axes and the largest faces of the convex
 * hull.
 */
import type { Manifold } from 'manifold-3d';
import type { Orientation } from '../../../shared/fabrication/analyses.ts';
import { namedDirections } from '../../../shared/fabrication/settings.ts';
import { toRadians } from '../../../shared/geometry/angles.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { roundToDecimals } from '../../../shared/numbers.ts';
import { meshOfSolid, Scope } from '../../mesh/manifold.ts';
import { areaVector, diagonalOf, triangleAt, triangleCount, type Mesh } from '../../mesh/mesh.ts';
import { heightsAlong } from './bed.ts';
import { restsOnBed, steepestDrop } from './overhangs.ts';

const MOST_CANDIDATES = 24;
/** A candidate within this angle of an earlier one is left out. */
const DISTINCT_COSINE = Math.cos(toRadians(15));
const SAME_COSINE = Math.cos(toRadians(0.05));
const NORMAL_STEPS = 1000;

/**
 * The weights of the cost's terms, each of which is between 0 and about 1. Overhangs damage a surface, so they weigh
 * most.
 */
const WEIGHTS = { overhang: 4, support: 1, footing: 0.5, height: 0.2 };

type Figures = Omit<Orientation, 'cost'>;

/** For each flat face of the hull, largest first, returns the direction that is up when the part lies on it. */
function restingDirections(solid: Manifold): Vec3[] {
  using scope = new Scope();
  const hull = meshOfSolid(scope.own(solid.hull()));
  const faces = new Map<string, Vec3>();
  for (let triangle = 0; triangle < triangleCount(hull); triangle++) {
    const area = areaVector(triangleAt(hull, triangle));
    const key = String(v3.normalize(area).map((part) => Math.round(part * NORMAL_STEPS)));
    faces.set(key, v3.sub(faces.get(key) ?? v3.ZERO, area));
  }
  return [...faces.values()]
    .filter((area) => v3.length(area) > 0)
    .sort((a, b) => v3.length(b) - v3.length(a))
    .map(v3.normalize);
}

function candidatesFor(solid: Manifold): Vec3[] {
  const axes = Object.values(namedDirections);
  const resting: Vec3[] = [];
  for (const up of restingDirections(solid)) {
    if (axes.length + resting.length === MOST_CANDIDATES) break;
    if (resting.every((other) => v3.dot(up, other) < DISTINCT_COSINE)) resting.push(up);
  }
  // A face that is only slightly tilted from an axis is still a candidate, because the part must lie flat on it.
  return [...axes, ...resting.filter((up) => axes.every((axis) => v3.dot(up, axis) < SAME_COSINE))];
}

function measure(mesh: Mesh, areas: readonly Vec3[], up: Vec3, angle: number): Figures {
  const { heights } = heightsAlong(mesh, up);
  const heightAt = (corner: number) => heights[mesh.indices[corner]!]!;
  const limit = steepestDrop(angle);
  const figures = {
    up,
    overhangArea: 0,
    supportVolume: 0,
    contactArea: 0,
    height: heights.reduce((a, b) => Math.max(a, b)),
  };
  areas.forEach((area, triangle) => {
    const shadow = -v3.dot(area, up);
    if (shadow <= limit * v3.length(area)) return;
    if (restsOnBed(mesh, heights, triangle)) figures.contactArea += shadow;
    else {
      figures.overhangArea += v3.length(area);
      figures.supportVolume +=
        (shadow * (heightAt(3 * triangle) + heightAt(3 * triangle + 1) + heightAt(3 * triangle + 2))) / 3;
    }
  });
  return figures;
}

/** Returns the orientations, best first. If costs are equal, the present orientation comes first. */
export function rankOrientations(solid: Manifold, angle: number): Orientation[] {
  const mesh = meshOfSolid(solid);
  const areas = Array.from({ length: triangleCount(mesh) }, (_, triangle) =>
    areaVector(triangleAt(mesh, triangle)),
  );
  const measured = candidatesFor(solid).map((up) => measure(mesh, areas, up, angle));
  const [area, volume, diagonal] = [solid.surfaceArea(), solid.volume(), diagonalOf(mesh)];
  const bestContact = Math.max(...measured.map(({ contactArea }) => contactArea)) || 1;
  const costOf = ({ overhangArea, supportVolume, contactArea, height }: Figures) =>
    (WEIGHTS.overhang * overhangArea) / area +
    (WEIGHTS.support * supportVolume) / (supportVolume + volume) +
    WEIGHTS.footing * (1 - Math.sqrt(contactArea / bestContact)) ** 2 +
    (WEIGHTS.height * height) / diagonal;
  return measured
    .map((figures) => ({ ...figures, cost: roundToDecimals(costOf(figures), 4) }))
    .sort((a, b) => a.cost - b.cost);
}
