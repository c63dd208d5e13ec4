/** Everything that a drawing suggests the part might be made of, and the ways in which one might begin. */
import { sortedBy } from '../../../shared/collections.ts';
import type { Box } from '../../../shared/geometry/box.ts';
import type { Multiview } from './multiview.ts';
import { prismsOf, witnessesOf } from './prisms.ts';
import { profilesOf, type Profile } from './profiles.ts';
import { asTurn, type Prism, type Solid, type Step } from './solids.ts';
import { flatten } from './space.ts';
import type { Move } from './trial.ts';
import { spindlesOf } from './turns.ts';

export interface Candidates {
  readonly starts: readonly (readonly Step[])[];
  readonly moves: readonly Move[];
  /** For when those leave something unexplained. */
  readonly furtherMoves: () => Move[];
}

/** A part is tried as turned if a circle spans this much of its narrower side. */
const TURNED_SHARE = 0.7;
const MOST_TURNED_STARTS = 3;
const MOST_SOLIDS = 12_000;

/** Round holes are drilled afterwards, so that each has a depth of its own and none is ever filled in again. */
const isDrilled = ({ profile }: Solid): boolean =>
  profile.some(({ kind }) => kind === 'circle') && profile.some(({ kind }) => kind !== 'circle');

function movesOf(solid: Solid): Move[] {
  const cut: Move = { operation: 'cut', solid };
  return isDrilled(solid) ? [cut] : [cut, { operation: 'add', solid, early: true }];
}

export function candidatesOf(drawing: Multiview): Candidates {
  const { views, size } = drawing;
  const perView = views.map((view) => {
    const box: Box = [[0, 0], flatten(view.axis, size)];
    const { outline, likely, further } = profilesOf(view, box);
    const witnesses = witnessesOf(view, drawing);
    const extruded = (profiles: readonly Profile[]) =>
      profiles
        .flatMap((profile) => prismsOf(view, profile, witnesses, drawing))
        .slice(0, MOST_SOLIDS / views.length)
        .map(asTurn);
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
  const spindles = views.flatMap((view) => spindlesOf(view, drawing));
  const solids = [
    ...spindles.flatMap(({ matched, unmatched }) => [...matched, ...unmatched]),
    ...perView.flatMap((view) => view.solids),
  ];

  const turned = sortedBy(
    spindles.filter(
      ({ axis, radii, matched }) =>
        matched.length > 0 && 2 * radii.at(-1)! >= TURNED_SHARE * Math.min(...flatten(axis, size)),
    ),
    ({ radii }) => -radii.length,
  ).map(({ matched }) => matched.map((solid): Step => ({ operation: 'add', solid })));
  const hull = sortedBy(silhouettes, ({ profile }) => -profile.length).map((solid, index): Step => ({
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
      ...solids.filter((solid) => !isDrilled(solid)).map((solid): Move => ({ operation: 'add', solid })),
      ...perView.flatMap(({ further }) => further()).flatMap(movesOf),
    ],
  };
}
