/** What the weights are fitted on: the corpus's shapes, varied copies of them, and synthetic figures for what it lacks. */
import { isDeepStrictEqual } from 'node:util';
import { toRadians } from '../../shared/geometry/angles.ts';
import * as v2 from '../../shared/geometry/vec2.ts';
import { candidateFits } from '../../shared/ink/recognition/shapes/candidates.ts';
import { evidenceAgainst } from '../../shared/ink/recognition/shapes/cost.ts';
import { positions, traceOf } from '../../shared/ink/recognition/trace.ts';
import {
  arcPath,
  drawFigure,
  FIGURES,
  GESTURE_LABELS,
  handwrite,
  makeupOf,
} from '../support/generators/handwriting.ts';
import { seededRandom } from '../support/generators/random.ts';
import { POORER_DEVICES } from './stroke-transforms.ts';

const DRAWINGS_A_FIGURE = 40;
/** Against 1 for a real stroke. Families that the corpus lacks have only synthetic figures to speak for them. */
const IMPORTANCE = { copy: 0.6, mixed: 0.8, spline: 1.4, ellipse: 0.7, figure: 0.4 };

/** The same polyline or polygon as another writer might draw it: in other proportions, and with rounder corners. */
function inAnotherHand(stroke, random) {
  const [width, height] = [random.between(0.5, 1), random.between(0.65, 1)];
  const { samples, size } = traceOf(stroke.points.map(([x, y]) => [x * width, y * height]));
  const haste = random.integer(0, 3);
  return positions(samples).map((_, index, all) => {
    const reach = Math.min(haste, index, all.length - 1 - index);
    return v2.scale(v2.centroid(all.slice(index - reach, index + reach + 1)), size);
  });
}

function copyOf(stroke, random) {
  const isRedrawn = stroke.expect[0].startsWith('poly') && random.chance(0.6);
  const vary = isRedrawn ? inAnotherHand : random.pick(Object.values(POORER_DEVICES));
  return { ...stroke, points: vary(stroke, random), importance: IMPORTANCE.copy };
}

function figure(name, random) {
  const { label, makeup } = FIGURES[name];
  const points = drawFigure(name, random, { sloppiness: random.between(0, 1.8) });
  return { points, expect: [label], makeup, importance: IMPORTANCE[label] ?? IMPORTANCE.figure };
}

/** A side with a short one at an acute angle, at one end or both. Without these, every such end would pass for a flick. */
function barbed(random) {
  const barb = () => v2.polar(toRadians(random.between(35, 80)), random.between(60, 100));
  const path = [barb(), [0, 0], [200, 0]];
  if (random.chance(0.5)) path.push(v2.sub([200, 0], barb()));
  const points = handwrite(path, random, { sloppiness: random.between(0, 1.5) });
  return { points, expect: [`polyline:${path.length - 1}`], importance: IMPORTANCE.figure };
}

/** Likewise an arc with a short straight tab. */
function tabbed(random) {
  const arc = arcPath([0, 0], 100, 0, random.between(100, 200));
  const tab = v2.polar(toRadians(random.pick([0, 180]) + random.between(-20, 20)), random.between(55, 90));
  const points = handwrite([v2.add(arc[0], tab), ...arc], random, { sloppiness: random.between(0, 1.5) });
  return { points, expect: ['mixed'], importance: IMPORTANCE.figure };
}

/** Each example has the evidence against every fit of one stroke. A copy keeps its original's `fold`. */
export function examplesFrom(strokes) {
  const random = seededRandom(1);
  const synthetic = Array.from({ length: DRAWINGS_A_FIGURE }, () => [
    ...Object.keys(FIGURES).map((name) => figure(name, random)),
    barbed(random),
    barbed(random),
    tabbed(random),
  ]);
  return [...strokes, ...strokes.map((stroke) => copyOf(stroke, random)), ...synthetic.flat()]
    .filter(({ expect }) => !GESTURE_LABELS.includes(expect[0]))
    .map(({ points, expect, makeup, fold, importance = 1 }) => ({
      fold,
      importance,
      fits: candidateFits(traceOf(points).samples).map((candidate) => ({
        family: candidate.fit.family,
        evidence: evidenceAgainst(candidate),
        isRight:
          expect.includes(candidate.fit.label) &&
          (!makeup || isDeepStrictEqual(makeupOf(candidate.fit), makeup)),
      })),
    }))
    .filter(({ fits }) => fits.some(({ isRight }) => isRight));
}
