/** Collects the solids that a drawing suggests for the part, and the first steps from which the search starts. */
import { sortedBy } from '../../../shared/collections.ts';
import type { Box } from '../../../shared/geometry/box.ts';
import type { Multiview } from './multiview.ts';
import { prismsOf, depthViewsOf } from './prisms.ts';
import { profilesOf, type Profile } from './profiles.ts';
import { asRevolution, type Prism, type Solid, type SolidStep } from './solids.ts';
import { flatten } from './space.ts';
import type { Move } from './trial.ts';
import { turningAxesOf } from './turns.ts';

export interface Candidates {
  readonly starts: readonly (readonly SolidStep[])[];
  readonly moves: readonly Move[];
  /** More moves, for when the first ones leave some lines unexplained. */
  readonly furtherMoves: () => Move[];
}

/** The search tries a turned part if a circle covers this fraction of the part's narrower side. */
const TURNED_SHARE = 0.7;
const MOST_TURNED_STARTS = 3;
const MOST_SOLIDS = 12_000;

/** A profile with round holes is never added. The holes are cut later, so each has its own depth and stays open. */
const hasRoundHoles = ({ profile }: Solid): boolean =>
  profile.some(({ kind }) => kind === 'circle') && profile.some(({ kind }) => kind !== 'circle');

function movesOf(solid: Solid): Move[] {
  const cut: Move = { operation: 'cut', solid };
  return hasRoundHoles(solid) ? [cut] : [cut, { operation: 'add', solid, early: true }];
}

export function candidatesOf(drawing: Multiview): Candidates {
  const { views, size } = drawing;
  const perView = views.map((view) => {
    const box: Box = [[0, 0], flatten(view.axis, size)];
    const { outline, likely, further } = profilesOf(view, box);
    const depthViews = depthViewsOf(view, drawing);
    const extruded = (profiles: readonly Profile[]) =>
      profiles
        .flatMap((profile) => prismsOf(view, profile, depthViews, drawing))
        .slice(0, MOST_SOLIDS / views.length)
        .map(asRevolution);
    const silhouette: Prism = {
      kind: 'prism',
      axis: view.axis,
      profile: outline,
      from: 0,
      to: size[view.axis],
    };
    return { silhouette, solids: extruded(likely), further: () => extruded(further()) };
  });
  const silhouettes = perView.map(({ silhouette }) => silhouette).filter(({ profile }) => profile.length > 0);
  const turningAxes = views.flatMap((view) => turningAxesOf(view, drawing));
  const solids = [
    ...turningAxes.flatMap(({ matched, unmatched }) => [...matched, ...unmatched]),
    ...perView.flatMap((view) => view.solids),
  ];

  const turned = sortedBy(
    turningAxes.filter(
      ({ axis, radii, matched }) =>
        matched.length > 0 && 2 * radii.at(-1)! >= TURNED_SHARE * Math.min(...flatten(axis, size)),
    ),
    ({ radii }) => -radii.length,
  ).map(({ matched }) => matched.map((solid): SolidStep => ({ operation: 'add', solid })));
  const hull = sortedBy(silhouettes, ({ profile }) => -profile.length).map((solid, index): SolidStep => ({
    operation: index === 0 ? 'add' : 'intersect',
    solid,
  }));
  return {
    starts: [...turned.slice(0, MOST_TURNED_STARTS), hull, []],
    moves: [
      ...solids.flatMap(movesOf),
      ...silhouettes.map((solid): Move => ({ operation: 'intersect', solid })),
    ],
    furtherMoves: () => [
      ...solids.filter((solid) => !hasRoundHoles(solid)).map((solid): Move => ({ operation: 'add', solid })),
      ...perView.flatMap(({ further }) => further()).flatMap(movesOf),
    ],
  };
}
