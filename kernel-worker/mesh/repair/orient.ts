/** Makes triangles face outward, and removes shells that enclose no material. */
import { sum } from '../../../shared/collections.ts';
import { roundToDigits } from '../../../shared/numbers.ts';
import { counted } from '../../../shared/plural.ts';
import { countMarked, filterTriangles, flipTriangles } from '../mesh.ts';
import { faceOutward } from '../outward.ts';
import { noiseOf } from '../seams.ts';
import { findShells } from '../shells.ts';
import { topologyOf } from '../topology.ts';
import type { RepairStage } from './step.ts';

export const orientOutward: RepairStage = (mesh, log) => {
  const { flipped } = faceOutward(mesh, findShells(mesh, topologyOf(mesh)));
  const count = countMarked(flipped);
  if (count > 0) log.changes.push(`Turned ${counted(count, 'triangle')} to face outward.`);
  return flipTriangles(mesh, flipped);
};

/** Hole filling has covered the back of any loose sheet, so the sheet is now closed and has no thickness. */
export const dropSheets: RepairStage = (mesh, log) => {
  const { shells, shellOf } = findShells(mesh, topologyOf(mesh));
  const noise = noiseOf(mesh);
  const isFlat = shells.map(({ area, volume }) => Math.abs(volume) <= (noise * area) / 2);
  const sheets = shells.filter((_, shell) => isFlat[shell]);
  if (sheets.length === 0) return mesh;
  const area = sum(sheets, (sheet) => sheet.area / 2);
  log.changes.push(
    `Removed ${counted(sheets.length, 'loose sheet')} without thickness, ${roundToDigits(area, 3)} mm² in all.`,
  );
  return filterTriangles(mesh, (triangle) => !isFlat[shellOf[triangle]!]);
};
