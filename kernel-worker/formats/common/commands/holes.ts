/** The geometry of a hole, as writers need it. */
import { projectOnto, uprightFrame, type Frame } from '../../../../shared/geometry/frame.ts';
import type { Command } from './command.ts';
import type { Formula } from './sizes.ts';

type Hole = Command<'hole'>;

/** Degrees. */
export const FLAT_TIP = 180;

export const SINK_DEPTH: Formula = '({headRadius} - {radius}) / tan({headAngle} / 2)';

export const hasFlatEnd = (hole: Hole): boolean => hole.through || hole.tipAngle >= FLAT_TIP;

/** Whether it is a plain cylinder, which a circle on the face can cut. */
export const isPlain = (hole: Hole): boolean => hole.style === 'simple' && hasFlatEnd(hole);

/** At the middle of a hole's mouth, with its normal out of the solid. */
export function mouthOf({ x, y, z, trace }: Hole): Frame {
  const { point, normal } = trace.picks.face![0]!;
  const plane = { origin: point, normal };
  return { ...uprightFrame(plane), origin: projectOnto(plane, [x, y, z]) };
}
