/** The geometry of a hole, as writers need it. */
import { projectOnto, uprightFrame, type Frame } from '../../../../shared/geometry/frame.ts';
import type { Command } from './command.ts';
import type { Formula } from './sizes.ts';

type Hole = Command<'hole'>;

/** The tip angle of a flat-bottomed hole, in degrees. */
export const FLAT_TIP = 180;

export const COUNTERSINK_DEPTH: Formula = '({headRadius} - {radius}) / tan({headAngle} / 2)';

export const hasFlatEnd = (hole: Hole): boolean => hole.through || hole.tipAngle >= FLAT_TIP;

/** Tells whether the hole is a plain cylinder, which can be cut with a circle on the face. */
export const isPlain = (hole: Hole): boolean => hole.style === 'simple' && hasFlatEnd(hole);

/** Returns the frame at the centre of a hole's opening. Its normal points out of the solid. */
export function openingOf({ x, y, z, trace }: Hole): Frame {
  const { point, normal } = trace.picks.face![0]!;
  const plane = { origin: point, normal };
  return { ...uprightFrame(plane), origin: projectOnto(plane, [x, y, z]) };
}
