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
const SEARCH_COST = 160;

const TOO_DETAILED = 'The solid has too many small details for a wall of this thickness.';

type Attempt = Result<BuiltWall, PlacedFailure>;

const attemptOf = (wall: Wall, isFallback: boolean): Attempt =>
  wall.ok ? ok({ named: wall.value, isFallback }) : wall;

/** Builds the walls of one solid at one thickness after another. */
export class WallBuilder {
  private readonly solid: Omit<WallRequest, 'offset'>;
  private readonly withoutFillets: (upToRadius: number) => NamedShape | undefined;
  private readonly cost: number;
  /** The cost of a method that fails early, which matters only on free-form faces. */
  private readonly trialCost: number;
  private spent = 0;
  private builds = 0;

  constructor(
    solid: Omit<WallRequest, 'offset'>,
    withoutFillets: (upToRadius: number) => NamedShape | undefined,
  ) {
    this.solid = solid;
    this.withoutFillets = withoutFillets;
    const kinds = solid.solid.faces.map((face) => surfaceOf(face).kind);
    this.cost = sum(kinds, (kind) => COSTS[kind]);
    this.trialCost = sum(kinds, (kind) => (kind === 'other' ? COSTS.other / 3 : 0));
  }

  build(offset: number): Attempt {
    // The thickness that was asked for and one smaller one are always tried.
    if (++this.builds > 2 && this.spent > SEARCH_COST) return fail(TOO_DETAILED);
    const request = { ...this.solid, offset };
    const risk = kernelOffsetRisk(request);
    const first = risk === 'none' ? this.byKernel(request) : undefined;
    if (first?.ok) return first;
    const unfilleted = offset < 0 ? this.withoutFillets(-offset) : undefined;
    const sharp = unfilleted && attemptOf(wallByUnfilleted(request, unfilleted), true);
    if (sharp?.ok) return sharp;

    const { wall, isImpossible = false } = this.byCells(request);
    if (wall.ok) return attemptOf(wall, true);
    const last = risk === 'slow' && !isImpossible ? this.byKernel(request) : first;
    return last?.ok ? last : { ...wall, place: wall.place ?? last?.place };
  }

  private byKernel(request: WallRequest): Attempt {
    this.spent += this.trialCost;
    return attemptOf(wallByKernel(request), false);
  }

  private byCells(request: WallRequest): { wall: Wall; isImpossible?: boolean } {
    if (this.cost > MOST_COST) return { wall: fail(TOO_DETAILED) };
    this.spent += this.trialCost;
    const patches = patchesFor(request);
    if (!patches.ok) return { wall: patches, isImpossible: true };
    const region = new WallRegion(request, { collapsed: patches.value.collapsed });
    const place = findLackOfRoom(region);
    if (place)
      return { wall: { ...fail('The walls would meet and leave no cavity.'), place }, isImpossible: true };
    this.spent += this.cost;
    return { wall: wallByCells(request, patches.value, region) };
  }
}
