/** The exact tools that move, copy, turn, scale and mirror the selected curves, or with none selected all of them. */
import { Copy, FlipHorizontal2, Move, RotateCw, Scaling } from 'lucide';
import { filterValues } from '../../shared/collections.ts';
import { toDegrees, toRadians } from '../../shared/geometry/angles.ts';
import { boxAround } from '../../shared/geometry/box.ts';
import { touch } from '../../shared/geometry/curve-points.ts';
import { boundsOf } from '../../shared/geometry/sampling.ts';
import { rotation, scaling, translation, type Similarity } from '../../shared/geometry/similarity.ts';
import { formatLength, formatNumber } from '../../shared/geometry/units.ts';
import * as v2 from '../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import { X_AXIS, Y_AXIS } from '../../shared/history/features/sketch.ts';
import { roundToStep } from '../../shared/numbers.ts';
import { fail, ok, type Result } from '../../shared/result.ts';
import { copyCurves, mirrorCurves } from '../../shared/sketching/copies.ts';
import type { Figure } from '../../shared/history/sketch-operands.ts';
import { curveNear, nearestOf, type Aim, type Anchor } from '../../shared/sketching/snap.ts';
import { transformCurves } from '../../shared/sketching/transform.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { PointTool } from './point-placement.ts';
import type { Projection } from './projection.ts';
import { typedChange, type Amount } from './typed-change.ts';

/** What a turn and a scale are rounded to, unless the last point snapped to something. */
const ANGLE_STEP = toRadians(5);
const FACTOR_STEP = 0.05;
const AXIS_REACH_PIXELS = 8;

const SHIFT: readonly Amount[] = [
  { label: 'Right', measure: 'length', range: 'any', start: 0 },
  { label: 'Up', measure: 'length', range: 'any', start: 0 },
];
const TURN: Amount = { label: 'Angle', measure: 'angle', range: 'any', start: 90 };
const FACTOR: Amount = { label: 'Factor', measure: 'number', range: 'positive', start: 2 };

const middleOf = ({ curves }: Figure, ids: readonly string[]): Vec2 =>
  v2.midpoint(...boxAround(ids.flatMap((id) => (curves[id] ? boundsOf(curves[id]) : []))));

function turnOf(pivot: Anchor, from: Anchor, to: Anchor): number {
  const turn = v2.angleBetween(v2.sub(from.at, pivot.at), v2.sub(to.at, pivot.at));
  return to.snap ? turn : Math.round(turn / ANGLE_STEP) * ANGLE_STEP;
}

function factorOf(pivot: Anchor, from: Anchor, to: Anchor): number {
  const factor = v2.distance(to.at, pivot.at) / v2.distance(from.at, pivot.at);
  return to.snap ? factor : Math.max(FACTOR_STEP, roundToStep(factor, FACTOR_STEP));
}

/** A line of the sketch, or else one of its two axes. */
function mirrorLine({ curves }: Figure, aim: Aim): Anchor | undefined {
  const axes: { id: string; at: Vec2 }[] = [
    { id: X_AXIS, at: [aim.at[0], 0] },
    { id: Y_AXIS, at: [0, aim.at[1]] },
  ];
  const line =
    curveNear(
      filterValues(curves, ({ kind }) => kind === 'line'),
      aim,
    ) ?? nearestOf(axes, aim, AXIS_REACH_PIXELS);
  return line && { at: line.at, snap: { kind: 'onCurve', to: { curve: line.id } } };
}

export function transformTools({ selection, document }: Workspace): PointTool[] {
  const subjects = ({ curves }: Figure) => {
    const picked = [
      ...selection.ofKind('curve').map(({ curve }) => curve),
      ...selection.ofKind('region').flatMap(({ ref }) => [...Object.keys(ref.sides), ...(ref.holes ?? [])]),
    ];
    return picked.length > 0 ? picked : Object.keys(curves);
  };
  const shiftTool = (verb: string, shift: (figure: Figure, ids: string[], step: Vec2) => Figure) =>
    ({
      steps: [`Click the point to ${verb} from, or type how far.`, 'Click where it goes.'],
      make: (figure, from, to) =>
        touch(from.at, to.at)
          ? fail('Pick two different points.')
          : ok(shift(figure, subjects(figure), v2.sub(to.at, from.at))),
      readout: (from, to) =>
        v2
          .sub(to.at, from.at)
          .map((each) => formatLength(each, document.units.value))
          .join(', '),
      options: typedChange(document, SHIFT, ({ figure, projection: { senses } }, [right = 0, up = 0]) =>
        shift(figure, subjects(figure), [right * senses.right, up * senses.up]),
      ),
      after: 'leave',
    }) satisfies Partial<PointTool>;
  const aboutPivot =
    (change: (pivot: Anchor, from: Anchor, to: Anchor) => Similarity) =>
    (figure: Figure, pivot: Anchor, from: Anchor, to: Anchor): Result<Figure> =>
      touch(pivot.at, from.at) || touch(pivot.at, to.at)
        ? fail('Pick points away from the centre.')
        : ok(transformCurves(figure, subjects(figure), change(pivot, from, to)));
  const typedAboutPivot = (
    amount: Amount,
    change: (pivot: Vec2, value: number, projection: Projection) => Similarity,
  ) =>
    typedChange(document, [amount], ({ figure, projection, first }, [value = amount.start]) => {
      const ids = subjects(figure);
      return transformCurves(figure, ids, change(first ?? middleOf(figure, ids), value, projection));
    });
  return [
    {
      id: 'move-curves',
      label: 'Move',
      icon: Move,
      key: 'm',
      ...shiftTool('move', (figure, ids, step) => transformCurves(figure, ids, translation(step))),
    },
    { id: 'copy-curves', label: 'Copy', icon: Copy, key: 'shift+m', ...shiftTool('copy', copyCurves) },
    {
      id: 'rotate-curves',
      label: 'Rotate',
      icon: RotateCw,
      key: 'o',
      steps: [
        'Click the centre to turn about, or type an angle.',
        'Click a point to turn, or type an angle.',
        'Click where it turns to.',
      ],
      make: aboutPivot((pivot, from, to) => rotation(pivot.at, turnOf(pivot, from, to))),
      readout: (pivot, from, to) => `${formatNumber(toDegrees(turnOf(pivot, from, to)), 1)}°`,
      options: typedAboutPivot(TURN, (pivot, degrees, { senses }) =>
        rotation(pivot, toRadians(degrees * senses.anticlockwise)),
      ),
      after: 'leave',
    },
    {
      id: 'scale-curves',
      label: 'Scale',
      icon: Scaling,
      key: 'k',
      steps: [
        'Click the point that stays put, or type a factor.',
        'Click a point to pull, or type a factor.',
        'Click how far it goes.',
      ],
      make: aboutPivot((pivot, from, to) => scaling(pivot.at, factorOf(pivot, from, to))),
      readout: (pivot, from, to) => `× ${formatNumber(factorOf(pivot, from, to), 2)}`,
      options: typedAboutPivot(FACTOR, scaling),
      after: 'leave',
    },
    {
      id: 'mirror-curves',
      label: 'Mirror',
      icon: FlipHorizontal2,
      key: 'i',
      steps: ['Click the line or axis to mirror about.'],
      anchor: mirrorLine,
      make: (figure, { snap }) => mirrorCurves(figure, subjects(figure), snap!.to),
      after: 'leave',
    },
  ];
}
