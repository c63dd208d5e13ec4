/** Checks of a STEP or IGES file: whether it reads back to the solids that were written, and what it cannot store. */
import { sum } from '../../../shared/collections.ts';
import { RELATIVE_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import { formatNumber } from '../../../shared/geometry/units.ts';
import { placeText } from '../../../shared/protocol/report.ts';
import { ok, type Result } from '../../../shared/result.ts';
import { isValid, nonManifoldEdges } from '../../occt/check.ts';
import { pointAlong } from '../../occt/geometry.ts';
import { attempt } from '../../occt/kernel.ts';
import { volumeOf } from '../../occt/measure.ts';
import { Scope } from '../../occt/scope.ts';
import type { Shape } from '../../occt/shape.ts';

const UNREADABLE = 'it cannot be read';
const solidCount = (shapes: readonly Shape[]) => sum(shapes, ({ solids }) => solids.length);

function differenceBetween(written: readonly Shape[], read: readonly Shape[]): string | undefined {
  const [solids, readSolids] = [solidCount(written), solidCount(read)];
  if (readSolids < solids) return `it gives ${readSolids} closed solids instead of ${solids}`;
  // A reader may close sheets into further solids, whose volume the model does not have.
  if (readSolids > solids && written.some(({ sheets }) => sheets.length > 0)) return undefined;
  const [volume, readVolume] = [sum(written, volumeOf), sum(read, volumeOf)];
  if (!(Math.abs(readVolume - volume) <= RELATIVE_TOLERANCE.fitted * Math.abs(volume)))
    return `its volume is ${formatNumber(readVolume)} mm³ instead of ${formatNumber(volume)} mm³`;
  return written.every(isValid) && !read.every(isValid) ? 'its geometry is not valid' : undefined;
}

/** Returns a warning for the user, or undefined if the file holds the same solids. `read` runs in a scope of its own. */
export function readBackWarning(
  format: string,
  written: readonly Shape[],
  read: () => Result<Shape[]>,
): string | undefined {
  using _scope = new Scope();
  const compared = attempt(UNREADABLE, () => {
    const shapes = read();
    return ok(shapes.ok ? differenceBetween(written, shapes.value) : UNREADABLE);
  });
  const difference = compared.ok ? compared.value : UNREADABLE;
  return (
    difference &&
    `The ${format} file does not match the model: when it is read back, ${difference}. This happens where faces only just touch or a fillet runs out to a point. Change a size there slightly, or use another format.`
  );
}

/** These formats store two faces at an edge, so a reader finds two edges in one place where the solid touches itself. */
export function contactWarnings(format: string, written: readonly Shape[]): string[] {
  const [edge] = written.flatMap(({ solids }) => solids.flatMap(nonManifoldEdges));
  if (!edge) return [];
  return [
    `The solid touches itself along a line near ${placeText(pointAlong(edge, 0.5))}. ${format} cannot store such a contact, so other CAD systems may report a self-intersection. Leave a gap there, or let the faces overlap.`,
  ];
}
