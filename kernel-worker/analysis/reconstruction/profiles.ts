/** Finds the closed shapes in a view that could be the profile of an extrusion towards the viewer. */
import { append, sortedBy } from '../../../shared/collections.ts';
import type { Box } from '../../../shared/geometry/box.ts';
import { middleOf, radiusOf, sweepOf, tangentAt } from '../../../shared/geometry/curve-points.ts';
import { isRound, type Circle } from '../../../shared/geometry/curves.ts';
import { Arrangement, edgesOf } from '../../../shared/geometry/regions/arrangement.ts';
import type { HalfEdge } from '../../../shared/geometry/regions/graph.ts';
import { regionWithin } from '../../../shared/geometry/regions/loops.ts';
import { signedArea, type Region } from '../../../shared/geometry/regions/region.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import { mergeLines } from '../drawing/merge.ts';
import { boxOf, numbered, rectangleOf, traceOf, type Trace } from '../drawing/traces.ts';
import { LEAST_SWEEP } from './levels.ts';
import type { View } from './multiview.ts';
import { drawnRectangles, flatsOf } from './rectangles.ts';

export type Profile = readonly Trace[];

/** Traces are merged within this distance in millimetres, which is twice the step to which coordinates are rounded. */
const MERGE_DISTANCE = 2e-5;
/** The cosine of the largest turn that counts as going straight on. */
const STRAIGHT_COSINE = 0.999;

/** Finds the regions of the traces. Overlapping traces are merged first, so that a profile has no extra corners. */
export function arrangementOf(traces: readonly Trace[]): Arrangement {
  const whole = mergeLines(
    traces.map((curve) => ({ curve, style: 'visible' })),
    MERGE_DISTANCE,
  );
  return new Arrangement(numbered(whole.map(({ curve }) => curve)));
}

export const profileOf = ({ outer, holes }: Region): Profile => [outer, ...holes].flat().map(traceOf);
const filled = ({ outer }: Region): Profile => outer.map(traceOf);

const regionsOf = ({ faces }: Arrangement): Region[] =>
  faces.map(({ outer, holes }) => regionWithin(outer, holes));
const regionsWithHoles = (arrangement: Arrangement): Region[] =>
  regionsOf(arrangement).filter(({ holes }) => holes.length > 0);

/** Returns each region without its holes, and the holes of each region together. */
const facesOf = (arrangement: Arrangement): Profile[] => [
  ...regionsOf(arrangement).map(filled),
  ...regionsWithHoles(arrangement).map(({ holes }) => holes.flat().map(traceOf)),
];

/** Joins neighbouring regions in pairs, because the lines of one feature often split the outline of another. */
function neighbourPairs(arrangement: Arrangement): Profile[] {
  return arrangement.faces.flatMap((face, index) => {
    const neighbours = new Set(edgesOf(face).map((edge) => arrangement.across(edge)));
    const later = arrangement.faces.slice(index + 1).filter((other) => neighbours.has(other));
    return later.flatMap((other) => arrangement.merge(new Set([face, other])).map(filled));
  });
}

/** Finds loops by going straight on at every crossing, and turning left where that is not possible. */
function straightLoops({ nodes }: Arrangement): Profile[] {
  const heading = ({ piece }: HalfEdge, t: number) =>
    v2.scale(tangentAt(piece.curve, t), Math.sign(piece.to - piece.from));
  const onward = new Map(
    nodes
      .flatMap(({ leaving }) => leaving)
      .map((edge) => {
        const arriving = heading(edge, edge.piece.to);
        const ahead = edge.target.leaving.find(
          (next) => v2.dot(arriving, heading(next, next.piece.from)) > STRAIGHT_COSINE,
        );
        return [edge, ahead ?? edge.next] as const;
      }),
  );
  const loops: Profile[] = [];
  for (const first of onward.keys()) {
    const walk: HalfEdge[] = [];
    let edge = first;
    for (let next; (next = onward.get(edge)); edge = next) {
      onward.delete(edge);
      walk.push(edge);
    }
    const edges = walk.includes(edge) ? walk.slice(walk.indexOf(edge)) : [];
    const isSimple = edges.length > 1 && new Set(edges.map(({ origin }) => origin)).size === edges.length;
    const area = isSimple ? signedArea(edges.map(({ piece }) => piece)) : 0;
    if (area > MERGE_DISTANCE) loops.push(filled(regionWithin({ edges, area }, [])));
  }
  return loops;
}

/** Returns every circle of the view, and the full circle of every arc. */
export const circlesOf = ({ traces }: View): Circle[] =>
  traces
    .filter(isRound)
    .filter((round) => round.kind === 'circle' || sweepOf(round) >= LEAST_SWEEP)
    .map((round) => ({ kind: 'circle', center: round.center, radius: radiusOf(round) }));

/** Circles of one size are probably one pattern of holes, even if a section shows the depth of only one. */
function patternsOf(traces: readonly Trace[]): Profile[] {
  const patterns = new Map<number, Circle[]>();
  for (const circle of traces.filter((trace) => trace.kind === 'circle'))
    append(patterns, circle.radius, circle);
  const isApart = (a: Circle, b: Circle) => a === b || v2.distance(a.center, b.center) > 2 * a.radius;
  return [...patterns.values()].filter((circles) =>
    circles.every((a) => circles.every((b) => isApart(a, b))),
  );
}

function withoutRepeats(profiles: readonly Profile[]): Profile[] {
  const keyOf = (profile: Profile) =>
    profile
      .map((trace) => [...middleOf(trace), ...boxOf([trace]).flat()].map((at) => Math.round(at * 100)).join())
      .sort()
      .join(' ');
  return [...new Map(profiles.map((profile) => [keyOf(profile), profile])).values()];
}

export interface ViewProfiles {
  readonly outline: Profile;
  /** The most likely profiles, the simplest first. */
  readonly likely: readonly Profile[];
  /** More profiles, for when the likely ones are not enough. */
  readonly further: () => Profile[];
}

export function profilesOf(view: View, box: Box): ViewProfiles {
  const all = arrangementOf(view.traces);

  const styled = (wanted: string) =>
    view.lines.filter(({ style }) => style === wanted).map(({ curve }) => curve);
  const circles = circlesOf(view);
  const visible = arrangementOf(styled('visible'));
  const outline = visible.merge(new Set(visible.faces)).flatMap(filled);
  const likely = withoutRepeats([
    ...flatsOf(view.traces, circles, box),
    outline,
    ...circles.map((circle) => [circle]),
    ...patternsOf(view.traces),
    ...facesOf(visible),
    ...facesOf(all),
    ...facesOf(arrangementOf([...styled('hidden'), ...outline])),
    ...straightLoops(all),
    // The regions between the outline and its box or its full circles are material that was cut away.
    ...facesOf(arrangementOf([...outline, ...rectangleOf(box)])),
    ...facesOf(arrangementOf([...outline, ...circles])),
    ...drawnRectangles(view.traces, box),
  ]).filter(({ length }) => length > 0);
  return {
    outline,
    likely: sortedBy(likely, ({ length }) => length),
    // A ring explains two loops in one step, so the search would wrongly prefer it to two correct steps.
    further: () =>
      withoutRepeats(
        [visible, all].flatMap((each) => [...regionsWithHoles(each).map(profileOf), ...neighbourPairs(each)]),
      ),
  };
}
