/**
 * Writes FeatureManager calls from arguments with their documented names, and holds the arguments that many calls
 * share.
 */
import { call, type Argument } from '../common/commands/visual-basic.ts';
import { metres } from './module.ts';

/** The arguments must be in their documented order. */
export const feature = (method: string, args: Readonly<Record<string, Argument>>): string =>
  call(`features.${method}`, ...Object.values(args));

/** The values of swEndConditions_e. */
export const END = { blind: 0, throughAll: 1, throughNext: 2, upToSurface: 4, midPlane: 6 };

export const ANY_BODY = { UseFeatScope: true, UseAutoSelect: true };
export const ASSEMBLY = {
  AssemblyFeatureScope: false,
  AutoSelectComponents: false,
  PropagateFeatureToParts: false,
};

interface Side {
  readonly end: number;
  readonly depth: number;
}

/** The first arguments for an extrusion, a cut and a simple hole. Inksolid uses no draft or offset in these. */
// prettier-ignore
export const extent = (isReversed: Argument, first: Side, second?: Side) => ({
  Sd: !second, Flip: false, Dir: isReversed, T1: first.end, T2: second?.end ?? END.blind,
  D1: metres(first.depth), D2: metres(second?.depth ?? 0),
  Dchk1: false, Dchk2: false, Ddir1: false, Ddir2: false, Dang1: 0, Dang2: 0,
  OffsetReverse1: false, OffsetReverse2: false, TranslateSurface1: false, TranslateSurface2: false,
});
