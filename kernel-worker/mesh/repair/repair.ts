/** Repairs a mesh in stages. It then checks the result as a reader of the saved file would, and reports what it did. */
import { faultsOf, type RepairAccount } from '../../../shared/fabrication/mesh-check.ts';
import { counted } from '../../../shared/plural.ts';
import { inspect } from '../inspect.ts';
import { triangleCount, vertexCount, type Mesh } from '../mesh.ts';
import { weld } from '../weld.ts';
import { detach } from './detach.ts';
import { closeGaps, stitchEdges } from './gaps.ts';
import { fillHoles } from './holes.ts';
import { dropSheets, orientOutward } from './orient.ts';
import { separateVertices } from './separate-vertices.ts';
import type { Log, RepairStage } from './step.ts';
import { dropCollapsed, dropRepeats } from './surplus.ts';
import { uniteShells } from './unite.ts';

export interface Repaired extends RepairAccount {
  readonly mesh: Mesh;
}

const CLOSING: readonly RepairStage[] = [
  closeGaps,
  dropCollapsed,
  dropRepeats,
  stitchEdges,
  orientOutward,
  detach,
  fillHoles,
  dropSheets,
  // This runs again, because a shell that was open had no inside the first time.
  orientOutward,
];

/** Equal vertices must already be welded. A valid mesh with no overlapping shells is returned unchanged. */
export function repair(original: Mesh): Repaired {
  const { mesh: welded, check: before } = inspect(original);
  const log: Log = { changes: [], unmended: [] };
  const noisy = vertexCount(original) - vertexCount(welded);
  if (noisy > 0)
    log.changes.push(`Welded ${counted(noisy, 'vertex', 'vertices')} that differed only by rounding.`);

  const closing = faultsOf(before).length > 0 ? CLOSING : [dropCollapsed];
  const mended = [...closing, uniteShells, separateVertices].reduce((mesh, step) => step(mesh, log), welded);
  if (triangleCount(mended) === 0) {
    const unmended = ['The mesh encloses no volume, so no solid can be made of it. It is left as it was.'];
    return { mesh: original, changes: [], unmended, before, after: before };
  }
  const { mesh, check: after } = inspect(weld(mended));
  const unmended = [...log.unmended, ...faultsOf(after).map((fault) => `It still has ${fault}.`)];
  return { mesh, changes: log.changes, unmended, before, after };
}
