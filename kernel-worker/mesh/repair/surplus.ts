/** Removes triangles that add nothing: collapsed ones, and those that repeat another. */
import { counted } from '../../../shared/plural.ts';
import { filterTriangles, triangleCount, withoutCollapsed, type Mesh } from '../mesh.ts';
import { weldPoints } from '../weld.ts';
import type { RepairStage } from './step.ts';

export const dropCollapsed: RepairStage = (mesh, log) => {
  const kept = withoutCollapsed(mesh);
  const dropped = triangleCount(mesh) - triangleCount(kept);
  if (dropped > 0) log.changes.push(`Removed ${counted(dropped, 'collapsed triangle')}.`);
  return kept;
};

/** For each triangle, returns a number that all triangles with the same vertices share, and its winding as 1 or -1. */
function identify({ indices }: Mesh): { identities: Uint32Array; windings: Int8Array } {
  const sorted = indices.slice();
  const windings = new Int8Array(indices.length / 3).map((_, triangle) => {
    const corners = sorted.subarray(3 * triangle, 3 * triangle + 3);
    const [a = 0, b = 0, c = 0] = corners;
    corners.sort();
    return Number(a < b) + Number(b < c) + Number(c < a) === 2 ? 1 : -1;
  });
  // The welder compares bits, so it finds equal triples of vertex numbers as well as equal points.
  return { identities: weldPoints(new Float32Array(sorted.buffer)).indices, windings };
}

/**
 * Two equal triangles that face opposite ways are a wall between touching solids, so both are removed. If most of the
 * mesh is like that, it is a two-sided surface, and one triangle of each pair stays.
 */
export const dropRepeats: RepairStage = (mesh, log) => {
  const { identities, windings } = identify(mesh);
  const balance = new Int32Array(identities.length);
  identities.forEach((identity, triangle) => (balance[identity]! += windings[triangle]!));
  const cancelled = identities.filter((identity) => balance[identity] === 0).length;
  const isTwoSided = 2 * cancelled > identities.length;

  const taken = new Uint8Array(identities.length);
  const kept = filterTriangles(mesh, (triangle) => {
    const identity = identities[triangle]!;
    const isWanted =
      balance[identity] === 0 ? isTwoSided : Math.sign(balance[identity]!) === windings[triangle];
    if (!isWanted || taken[identity]) return false;
    taken[identity] = 1;
    return true;
  });
  const dropped = triangleCount(mesh) - triangleCount(kept);
  if (dropped > 0) log.changes.push(`Removed ${counted(dropped, 'triangle')} that lay on top of others.`);
  return kept;
};
