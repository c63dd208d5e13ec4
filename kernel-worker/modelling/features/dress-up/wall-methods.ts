/** Chooses how a wall is built, and bounds the work that goes into one that cannot be built. */
import { sum } from '../../../../shared/collections.ts';
import { fail, ok, type Result } from '../../../../shared/result.ts';
import type { NamedShape } from '../../naming/named-shape.ts';
import { surfaceOf } from '../../../occt/geometry.ts';
import { kernelOffsetRisk } from '../../../occt/offsetting/kernel-risk.ts';
import { patchesFor } from '../../../occt/offsetting/patches.ts';
import { findLackOfRoom } from '../../../occt/offsetting/thickness-check.ts';
import { WallRegion } from '../../../occt/offsetting/wall-region.ts';
import type { PlacedFailure } from '../../../occt/offsetting/wall-spec.ts';
import { wallByCells, wallByKernel, wallByUnfilleted, type Wall, type WallRequest } from './walls.ts';

export interface BuiltWall {
  readonly named: NamedShape;
  /** Whether OpenCascade's own offset did not build it. */
  readonly isFallback: boolean;
}

/** The work of our own offset for each face, counted in flat faces. It is not timed, so that results are repeatable. */
const COSTS = { plane: 1, cylinder: 2, cone: 3, sphere: 4, torus: 6, other: 25 };
/** A solid that costs more than this would take longer than a feature may. */
const MOST_COST = 700;
/** The search for a thickness that fits stops when it has spent this much. */
const SEARCH_COST = 200;

const TOO_DETAILED = 'The solid has too many small details for a wall of this thickness.';

/** Builds the walls of one solid at one thickness after another. */
export class WallBuilder {
  private readonly solid: Omit<WallRequest, 'offset'>;
  private readonly withoutFillets: (upToRadius: number) => NamedShape | undefined;
  private readonly cost: number;
  private attempts = 0;

  constructor(
    solid: Omit<WallRequest, 'offset'>,
    withoutFillets: (upToRadius: number) => NamedShape | undefined,
  ) {
    this.solid = solid;
    this.withoutFillets = withoutFillets;
    this.cost = sum(solid.solid.faces, (face) => COSTS[surfaceOf(face).kind]);
  }

  build(offset: number): Result<BuiltWall, PlacedFailure> {
    const request = { ...this.solid, offset };
    const risk = kernelOffsetRisk(request);
    const byKernel = (): Result<BuiltWall, PlacedFailure> => {
      const wall = wallByKernel(request);
      return wall.ok ? ok({ named: wall.value, isFallback: false }) : wall;
    };
    const first = risk === 'none' ? byKernel() : undefined;
    if (first?.ok) return first;
    const unfilleted = first && offset < 0 ? this.withoutFillets(-offset) : undefined;
    const sharp = unfilleted && wallByUnfilleted(request, unfilleted);
    if (sharp?.ok) return ok({ named: sharp.value, isFallback: true });

    const attemptsBefore = this.attempts;
    const own = this.byCells(request);
    if (own.ok) return ok({ named: own.value, isFallback: true });
    // The kernel is no use for a wall that was found impossible before it was attempted.
    const last =
      risk === 'slow' && (this.attempts > attemptsBefore || this.cost > MOST_COST) ? byKernel() : first;
    return last?.ok ? last : { ...own, place: own.place ?? last?.place };
  }

  private byCells(request: WallRequest): Wall {
    const isSpent = this.attempts > 1 && this.attempts * this.cost > SEARCH_COST;
    if (this.cost > MOST_COST || isSpent) return fail(TOO_DETAILED);
    const patches = patchesFor(request);
    if (!patches.ok) return patches;
    const region = new WallRegion(request, { collapsed: patches.value.collapsed });
    const place = findLackOfRoom(region);
    if (place) return { ...fail('The walls would meet and leave no cavity.'), place };
    this.attempts++;
    return wallByCells(request, patches.value, region);
  }
}
