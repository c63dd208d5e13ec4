/** Rewrites holes: as the target's own where it has them, and otherwise as cuts. */
import { uprightFrame, yAxisOf, type Frame } from '../../../../../shared/geometry/frame.ts';
import type { Vec3 } from '../../../../../shared/geometry/vec3.ts';
import type { PlaneRef } from '../../../../../shared/history/references.ts';
import { COINCIDENT } from '../../../../modelling/features/placement.ts';
import { OVERSHOOT, reachBelow } from '../../../../modelling/features/solids/extents.ts';
import { withFormulas, type Command } from '../command.ts';
import { hasFlatEnd, isPlain, mouthOf, SINK_DEPTH } from '../holes.ts';
import { times, type Formula } from '../sizes.ts';
import { explicitBody, isUnconfined } from './bodies.ts';
import { carriedPlane } from './datums.ts';
import { DimensionedFigure } from './dimensioned-figure.ts';
import { carriedPick, findAt, lostPick } from './picks.ts';
import type { Recipe, Rewrite } from './rewrite.ts';
import { turned, type Stance } from './turning.ts';

type Hole = Command<'hole'>;

const POSITION = ['{x}', '{y}', '{z}'];

/** How far the hole lies along a direction. */
const positionAlong = (direction: Vec3): Formula =>
  POSITION.flatMap((coordinate, index) =>
    Math.abs(direction[index]!) > COINCIDENT ** 2 ? times(coordinate, direction[index]!) : [],
  ).join(' + ');

function stanceOf(hole: Hole): Stance {
  const frame = uprightFrame(mouthOf(hole));
  return { frame, x: positionAlong(frame.x), y: positionAlong(yAxisOf(frame)), z: '0', sizes: hole.sizes };
}

/** At the origin of a frame, whatever the hole's own position. */
export const stanceAt = (frame: Frame, { sizes }: Hole): Stance => ({ frame, x: '0', y: '0', z: '0', sizes });

/** Radii and depths, from the face down to where the bore begins. */
function headOutline({ style }: Hole): (readonly [radius: Formula, depth: Formula])[] {
  if (style === 'simple') return [['{radius}', '0']];
  const rim = ['{headRadius}', '0'] as const;
  if (style === 'countersunk') return [rim, ['{radius}', SINK_DEPTH]];
  return [rim, ['{headRadius}', '{headDepth}'], ['{radius}', '{headDepth}']];
}

function depthThrough(hole: Hole, mouth: Frame, rewrite: Rewrite): Formula {
  rewrite.remark('approximated', 'It is cut deep enough for now, instead of through all.');
  const thicknesses = rewrite.build().bodies.map(({ shape }) => reachBelow(mouth, shape));
  return String(Math.max(...thicknesses, hole.sizes.value(headOutline(hole).at(-1)![1])) + OVERSHOOT);
}

/** `support` is asked for only when the cut is drawn on the plane of the mouth. */
export function holeAsCut(
  hole: Hole,
  stance: Stance,
  support: () => PlaneRef,
  rewrite: Rewrite,
): Recipe<'extrude' | 'revolve'> {
  const { through, sizes } = hole;
  if (isPlain(hole)) {
    const figure = new DimensionedFigure(sizes);
    figure.circles([stance.x, stance.y], ['{radius}']);
    const sketch = figure.sketchOn(support(), stance.frame, rewrite);
    const extent = through ? 'throughAll' : 'blind';
    return [
      'extrude',
      { sketch, operation: 'cut', reversed: true, extent, depth: sizes.quantity('{depth}') },
    ];
  }
  const depth = through ? depthThrough(hole, stance.frame, rewrite) : '{depth}';
  const tip = hasFlatEnd(hole) ? depth : `${depth} + {radius} / tan({tipAngle} / 2)`;
  const corners = [['0', '0'], ...headOutline(hole), ['{radius}', depth], ['0', tip]] as const;
  const section = turned(
    (figure, at) => figure.polygon(corners.map(([radius, below]) => at(radius, times(below, -1)))),
    stance,
    rewrite,
  );
  return ['revolve', { ...section, operation: 'cut' }];
}

/** Without a sketch for its position, a target drills where the face is picked, so the hole's middle must be on it. */
function isPlaceable(hole: Hole, rewrite: Rewrite): boolean {
  if (rewrite.has('holesAnywhere')) return true;
  const [middle, face] = [mouthOf(hole).origin, hole.trace.picks.face![0]!.point];
  return findAt('face', middle, rewrite)?.name === (findAt('face', face, rewrite)?.name ?? false);
}

function emitHole(hole: Hole, rewrite: Rewrite): void {
  const { trace, sizes } = hole;
  const face = rewrite.namesHold
    ? hole.face
    : (carriedPick('face', trace.picks.face![0]!, rewrite) ?? lostPick('face', rewrite));
  const { frame, x, y } = stanceOf(hole);
  if (rewrite.has('dimensions') && sizes.vary(x + y)) {
    const position = new DimensionedFigure(sizes);
    position.point([x, y]);
    position.sketchOn(face, frame, rewrite);
  }
  rewrite.emit('hole', { ...withFormulas(hole), face });
}

export function lowerHole(hole: Hole, rewrite: Rewrite): void {
  if (rewrite.dialect.takes(hole) && !isUnconfined(rewrite) && isPlaceable(hole, rewrite))
    return emitHole(hole, rewrite);
  const support = () => carriedPlane(hole.face, hole.trace, 'face', rewrite);
  const stance = stanceOf(hole);
  const [type, fields] = holeAsCut(hole, stance, support, rewrite);
  // A coordinate along the face's normal changes nothing.
  hole.sizes.settle(POSITION.filter((each) => !(stance.x + stance.y).includes(each)).join());
  rewrite.emit(type, { ...fields, body: explicitBody(hole.trace, rewrite) });
  rewrite.remark('editable', 'It becomes a sketch and a cut.');
  if (type === 'revolve') rewrite.remark('approximated', 'It does not follow its face.');
  rewrite.namesHold = false;
}
