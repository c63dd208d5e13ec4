/** Rewrites holes as the target's own hole command if it has one, or else as cuts. */
import { uprightFrame, yAxisOf, type Frame } from '../../../../../shared/geometry/frame.ts';
import type { Vec3 } from '../../../../../shared/geometry/vec3.ts';
import type { PlaneRef } from '../../../../../shared/history/references.ts';
import { COINCIDENT } from '../../../../modelling/features/placement.ts';
import { OVERSHOOT, reachBelow } from '../../../../modelling/features/solids/extents.ts';
import { withFormulas, type Command } from '../command.ts';
import { hasFlatEnd, isPlain, openingOf, COUNTERSINK_DEPTH } from '../holes.ts';
import { times, type Formula } from '../sizes.ts';
import { explicitBody, isUnconfined } from './bodies.ts';
import { carriedPlane } from './datums.ts';
import { DimensionedFigure } from './dimensioned-figure.ts';
import { carriedPick, findAt, lostPick } from './picks.ts';
import type { Recipe, Rewrite } from './rewrite.ts';
import { revolvedSection, type Location } from './turning.ts';

type Hole = Command<'hole'>;

const POSITION = ['{x}', '{y}', '{z}'];

/** Returns the formula for the hole's position along a direction. */
const positionAlong = (direction: Vec3): Formula =>
  POSITION.flatMap((coordinate, index) =>
    Math.abs(direction[index]!) > COINCIDENT ** 2 ? times(coordinate, direction[index]!) : [],
  ).join(' + ');

function locationOf(hole: Hole): Location {
  const frame = uprightFrame(openingOf(hole));
  return { frame, x: positionAlong(frame.x), y: positionAlong(yAxisOf(frame)), z: '0', sizes: hole.sizes };
}

/** Places the hole at the origin of a frame, ignoring its own position. */
export const locationAt = (frame: Frame, { sizes }: Hole): Location => ({
  frame,
  x: '0',
  y: '0',
  z: '0',
  sizes,
});

/** Returns the radii and depths of the head, from the face down to the start of the bore. */
function headOutline({ style }: Hole): (readonly [radius: Formula, depth: Formula])[] {
  if (style === 'simple') return [['{radius}', '0']];
  const rim = ['{headRadius}', '0'] as const;
  if (style === 'countersunk') return [rim, ['{radius}', COUNTERSINK_DEPTH]];
  return [rim, ['{headRadius}', '{headDepth}'], ['{radius}', '{headDepth}']];
}

function depthThrough(hole: Hole, opening: Frame, rewrite: Rewrite): Formula {
  rewrite.remark(
    'approximated',
    'It is cut to a fixed depth that passes through the current part, instead of through all.',
  );
  const thicknesses = rewrite.build().bodies.map(({ shape }) => reachBelow(opening, shape));
  return String(Math.max(...thicknesses, hole.sizes.value(headOutline(hole).at(-1)![1])) + OVERSHOOT);
}

/** Returns the cut that makes the hole. `support` is called only if the cut is sketched on the plane of the opening. */
export function holeAsCut(
  hole: Hole,
  location: Location,
  support: () => PlaneRef,
  rewrite: Rewrite,
): Recipe<'extrude' | 'revolve'> {
  const { through, sizes } = hole;
  if (isPlain(hole)) {
    const figure = new DimensionedFigure(sizes);
    figure.circles([location.x, location.y], ['{radius}']);
    const sketch = figure.sketchOn(support(), location.frame, rewrite);
    const extent = through ? 'throughAll' : 'blind';
    return [
      'extrude',
      { sketch, operation: 'cut', reversed: true, extent, depth: sizes.quantity('{depth}') },
    ];
  }
  const depth = through ? depthThrough(hole, location.frame, rewrite) : '{depth}';
  const tip = hasFlatEnd(hole) ? depth : `${depth} + {radius} / tan({tipAngle} / 2)`;
  const corners = [['0', '0'], ...headOutline(hole), ['{radius}', depth], ['0', tip]] as const;
  const section = revolvedSection(
    (figure, at) => figure.polygon(corners.map(([radius, below]) => at(radius, times(below, -1)))),
    location,
    rewrite,
  );
  return ['revolve', { ...section, operation: 'cut' }];
}

/** Without a position sketch, a target drills where the face is picked, so the hole's centre must be on the face. */
function isPlaceable(hole: Hole, rewrite: Rewrite): boolean {
  if (rewrite.has('holesAnywhere')) return true;
  const [middle, face] = [openingOf(hole).origin, hole.trace.picks.face![0]!.point];
  return findAt('face', middle, rewrite)?.name === (findAt('face', face, rewrite)?.name ?? false);
}

function emitHole(hole: Hole, rewrite: Rewrite): void {
  const { trace, sizes } = hole;
  const face = rewrite.namesMatch
    ? hole.face
    : (carriedPick('face', trace.picks.face![0]!, rewrite) ?? lostPick('face', rewrite));
  const { frame, x, y } = locationOf(hole);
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
  const location = locationOf(hole);
  const [type, fields] = holeAsCut(hole, location, support, rewrite);
  // A coordinate along the face's normal changes nothing.
  hole.sizes.markCarried(POSITION.filter((each) => !(location.x + location.y).includes(each)).join());
  rewrite.emit(type, { ...fields, body: explicitBody(hole.trace, rewrite) });
  rewrite.remark('editable', 'It becomes a sketch and a cut.');
  if (type === 'revolve') rewrite.remark('approximated', 'It does not follow its face.');
  rewrite.namesMatch = false;
}
