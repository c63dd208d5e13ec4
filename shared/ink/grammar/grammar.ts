/**
 * The gesture grammar: it lists what a stroke could mean in a scene, most likely first.
 *
 *     stroke  = shape | arrow | check | cancel | scribble | tap
 *     shape   → curves in a sketch                      shapes.ts
 *             → refine or reshape the curve under it    overtrace.ts
 *     arrow   → extrude | cut | push/pull, if straight  pulls.ts
 *             → revolve, if curved                      turns.ts
 *     check   → select face | select edge | fillet      checks.ts
 *     cancel, scribble, tap                             marks.ts
 *
 * Gestures are recognised in screen coordinates, and shapes in their sketch plane. If the recogniser is not sure, what
 * lies under the stroke decides.
 */
import { toRadians } from '../../geometry/angles.ts';
import { boxAround } from '../../geometry/box.ts';
import * as v2 from '../../geometry/vec2.ts';
import { pickEdge, pickFace } from '../picking.ts';
import type { ArrowReading, Reading } from '../recognition/reading.ts';
import { recognize } from '../recognition/recognize.ts';
import { check, EDGE_REACH } from './checks.ts';
import { advise, readAs, type Interpretation, type Interpretations, type Meaning } from './interpretation.ts';
import { isDoubtful } from './doubts.ts';
import { cancel, scribble, tap } from './marks.ts';
import { overtrace } from './overtrace.ts';
import { shapesOnPlane } from './plane-readings.ts';
import { followsNormal, pull } from './pulls.ts';
import { stayingOnInk } from './free-form.ts';
import { pixelsOf, type Ink, type Scene } from './scene.ts';
import { drawShape } from './shapes.ts';
import { continuedSketch, surfaceUnder } from './surfaces.ts';
import { turn } from './turns.ts';
import { drawUpright } from './upright.ts';

const MOST_INTERPRETATIONS = 5;
const MOST_SHAPES = 3;
/** An arrow whose shaft bends by more than this angle is a curved arrow. */
const CURVED_ARROW_ANGLE = toRadians(55);
/** A hand bows a straight shaft by up to this angle. Such an arrow still extrudes if it follows the sketch's normal. */
const BOWED_ARROW_ANGLE = toRadians(85);
/** The largest size of a check mark, in pixels. Two larger lines are more likely part of a profile. */
const MOST_CHECK_PIXELS = 150;
/** A gesture that scores less than this share of the best reading is not worth offering. */
const LEAST_SCORE_SHARE = 0.1;

export function arrowMeanings(arrow: ArrowReading, { camera }: Ink, scene: Scene): Meaning[] {
  const pulls = pull(arrow, camera, scene);
  const turns = Math.abs(arrow.turn) > CURVED_ARROW_ANGLE ? turn(arrow, camera, scene) : [];
  const frame = pulls[0]?.frame;
  const isBowed = frame && Math.abs(arrow.turn) < BOWED_ARROW_ANGLE && followsNormal(arrow, frame, camera);
  return (isBowed ? [...pulls, ...turns] : [...turns, ...pulls]).map((meaning) => ({ ...meaning, arrow }));
}

function gestureMeanings(reading: Exclude<Reading, { kind: 'shape' }>, ink: Ink, scene: Scene): Meaning[] {
  switch (reading.label) {
    case 'arrow':
      return arrowMeanings(reading, ink, scene);
    case 'check':
      return check(reading, ink.camera, scene);
    case 'cancel':
      return [cancel(scene)];
    case 'scribble':
      return [scribble(reading.center, ink, scene)];
    case 'tap':
      return [tap(reading.center, ink, scene)];
  }
}

/** A small check on a solid is a gesture, while two lines that continue a profile are geometry. */
function rankCheckMark(readings: readonly Reading[], ink: Ink, scene: Scene): readonly Reading[] {
  const mark = readings.find((reading) => reading.kind === 'check');
  if (!mark || (readings[0] !== mark && readings[0]?.label !== 'polyline:2')) return readings;
  const others = readings.filter((reading) => reading !== mark);
  if (continuedSketch(ink, scene)) return [...others, mark];
  const small = v2.distance(...boxAround(pixelsOf(ink))) <= MOST_CHECK_PIXELS;
  const onSolid =
    pickFace(scene.bodies, ink.camera, mark.corner) ??
    pickEdge(scene.bodies, ink.camera, mark.corner, EDGE_REACH);
  const actsOnSelection = mark.pose === 'inverted' && scene.focus.picks.length > 0;
  return small && (onSolid || actsOnSelection) ? [mark, ...others] : readings;
}

function* shapeInterpretations(
  readings: readonly Reading[],
  ink: Ink,
  scene: Scene,
): Generator<Interpretation> {
  const surface = surfaceUnder(ink, scene);
  const onScreen = readings.find(({ kind }) => kind === 'shape');
  // If the best reading is a gesture, one shape is enough as an alternative.
  const most = readings[0]?.kind === 'shape' || readings[0]?.kind === 'check' ? MOST_SHAPES : 1;
  const upright = drawUpright(ink, onScreen, surface, scene);
  yield* upright;
  const shapes = stayingOnInk(shapesOnPlane(ink, surface.frame, onScreen), ink, surface);
  for (const shape of shapes.filter(({ label }, index) => index < most || label === 'spline')) {
    const meanings = readAs(shape.label, drawShape(shape, ink, surface, scene));
    yield* shape.label === upright[0]?.reading
      ? meanings.map((meaning) => ({ ...meaning, label: 'As drawn' }))
      : meanings;
  }
}

/** Returns what a doubtful stroke does in place of `loss`, which erases or undoes work. `loss` is still offered. */
function insteadOfLoss(
  loss: Meaning,
  readings: readonly Reading[],
  shapes: Iterator<Interpretation>,
  ink: Ink,
  scene: Scene,
): Interpretation[] {
  const arrow = readings.find((reading) => reading.kind === 'arrow');
  const pulls = arrow ? readAs('arrow', arrowMeanings(arrow, ink, scene)) : [];
  if (pulls.length > 0) return pulls.slice(0, 1);
  const shape = loss.undoes ? shapes.next() : undefined;
  if (shape && !shape.done) return [shape.value];
  const advice = `Nothing was erased. To erase, choose "${loss.label}". A scribble erases a feature only if its face is selected.`;
  return readAs(readings[0]!.label, [advise(scene, 'Keep', advice)]);
}

function* candidates(ink: Ink, scene: Scene): Generator<Interpretation> {
  const readings = rankCheckMark(recognize(ink.points), ink, scene);
  const best = readings[0]!;
  if (best.label === 'tap') return yield* readAs('tap', gestureMeanings(best, ink, scene));

  // A part of a wave can look like a check mark.
  const isLarge = v2.distance(...boxAround(pixelsOf(ink))) > MOST_CHECK_PIXELS;
  if (best.kind === 'shape' || (best.kind === 'check' && (isLarge || scene.bodies.length === 0)))
    yield* overtrace(ink, scene);
  const shapes = shapeInterpretations(readings, ink, scene);
  for (const reading of readings) {
    if (reading.kind === 'shape') {
      // A shape that was read on the screen only holds a rank. The next best shape in the plane takes that rank.
      const next = shapes.next();
      if (!next.done) yield next.value;
    } else if (reading === best) {
      const meanings = gestureMeanings(reading, ink, scene);
      if (meanings[0] && isDoubtful(meanings[0], readings, ink, scene))
        yield* insteadOfLoss(meanings[0], readings, shapes, ink, scene);
      const hasNoTarget = reading.kind === 'arrow' && meanings.length === 0;
      yield* readAs(
        reading.label,
        hasNoTarget
          ? [advise(scene, 'Arrow', 'Start an arrow inside a closed shape to pull it up.')]
          : meanings,
      );
    } else if (reading.score >= LEAST_SCORE_SHARE * best.score) {
      yield* readAs(
        reading.label,
        gestureMeanings(reading, ink, scene).filter(({ advice }) => !advice),
      );
    }
  }
  yield* shapes;
}

export function interpret(ink: Ink, scene: Scene): Interpretations {
  const pending = candidates(ink, scene);
  const next = pending.next();
  const advice = 'That stroke runs off the edge of the plane. Turn the view to face it.';
  const first: Interpretation = next.done
    ? { ...advise(scene, 'Off the plane', advice), reading: 'line' }
    : next.value;
  let all: Interpretation[] | undefined;
  const isDistinct = ({ label }: Interpretation, index: number, list: Interpretation[]) =>
    list.findIndex((other) => other.label === label) === index;
  // A free-form curve is always offered.
  const isOffered = ({ label }: Interpretation, index: number) =>
    index < MOST_INTERPRETATIONS || label === 'Curve';
  return {
    first,
    all: () => (all ??= [first, ...pending].filter(isDistinct).filter(isOffered)),
  };
}
