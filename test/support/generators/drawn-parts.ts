/** Parts made with the pen alone, whose sketches have the picks, snaps and constraints that the grammar gives them. */
import { TURN } from '../../../shared/geometry/angles.ts';
import { arcPath, arrowPath, checkPath, circlePath, rectanglePath } from './handwriting.ts';
import { cameraAt, documentOf, penIn } from '../harnesses/pen.ts';

const CAREFUL = 0.2;
const STEPS = 96;

const fromAbove = cameraAt([50, 30, 300], [0, 1, 0]);

/** A closed path round (50, 30), by its offset at each angle. */
const loop = (offsetAt) =>
  Array.from({ length: STEPS + 1 }, (_, step) => {
    const [x, y] = offsetAt((TURN * step) / STEPS);
    return [50 + x, 30 + y];
  });

/** Shapes are drawn from above, and arrows and checks from an angle. All take millimetres. */
function hand(document, seed) {
  const aslant = penIn(document, { seed });
  const top = () => aslant.built().report.bounds[1][2];
  return {
    top,
    shape(path) {
      // A new pen has no sketch in hand.
      const above = penIn(document, { seed, camera: fromAbove });
      above.draw(
        path.map((at) => above.pixel([...at, 0])),
        CAREFUL,
      );
    },
    arrow: (at, from, rise) =>
      aslant.draw(arrowPath(aslant.pixel([...at, from]), aslant.pixel([...at, from + rise])), CAREFUL),
    round: (at) => aslant.draw(checkPath(aslant.pixel(at), 60, 'inverted'), CAREFUL),
  };
}

function plate({ shape, arrow }) {
  shape(rectanglePath([0, 0], 100, 60));
  arrow([50, 30], 0, 30);
}

const drawings = {
  'a plate drawn round a hole': ({ shape, arrow, round, top }) => {
    shape(rectanglePath([0, 0], 100, 60));
    shape(circlePath([70, 30], 14));
    arrow([20, 30], 0, 30);
    round([50, 0, top()]);
  },
  'a boss on the centre of a drawn face, and a bore in it': (pen) => {
    plate(pen);
    pen.shape(circlePath([50, 30], 20));
    pen.arrow([50, 30], pen.top(), 30);
    pen.shape(circlePath([50, 30], 10));
    pen.arrow([50, 30], pen.top(), -30);
  },
  'a notch drawn from a corner': (pen) => {
    plate(pen);
    pen.shape(rectanglePath([99.5, 59.5], -30, -25));
    pen.arrow([85, 48], pen.top(), -22);
  },
  'a drawn slot with its face lifted': ({ shape, arrow, top }) => {
    shape([...arcPath([80, 30], 20, -90, 180), ...arcPath([20, 30], 20, 90, 180), [80, 10]]);
    arrow([50, 30], 0, 30);
    arrow([50, 30], top(), 30);
  },
  'a drawn ellipse': ({ shape, arrow }) => {
    shape(loop((angle) => [50 * Math.cos(angle), 25 * Math.sin(angle)]));
    arrow([50, 30], 0, 30);
  },
  'a drawn bean': ({ shape, arrow }) => {
    const reach = (angle) => 35 + 9 * Math.cos(2 * angle) + 6 * Math.sin(3 * angle);
    shape(loop((angle) => [reach(angle) * Math.cos(angle), reach(angle) * Math.sin(angle)]));
    arrow([50, 30], 0, 30);
  },
  'one side of two drawn shapes that cross': ({ shape, arrow }) => {
    shape(rectanglePath([0, 0], 80, 60));
    shape(circlePath([86, 22], 16));
    arrow([20, 30], 0, 30);
  },
};

export const DRAWN_PARTS = Object.keys(drawings);

/** A case for `proveInFreeCAD`, whose edit deepens the first extrusion. */
export function drawnPart(name, seed = 1) {
  const document = documentOf();
  drawings[name](hand(document, seed));
  const { history } = document;
  const first = history.features.find(({ type }) => type === 'extrude');
  if (!first) throw new Error(`Nothing was extruded in "${name}".`);
  return { history, edit: { feature: first.id, field: 'depth', value: first.depth + 7 } };
}
