/**
 * A seeded tray whose sketches hang on each other: a plate, a pocket at distances from the plate's edges, a boss in the
 * pocket at distances from its walls, and a hole at a distance from the centre of the boss's rim. No side is stored.
 */
import { mapValues, sum } from '../../../shared/collections.ts';
import { inkedRectangle, line, on } from './figures.ts';
import { circle, edge, face, feature, historyOf, sketchOn, sketchOnTop } from './histories.ts';
import { seededRandom } from './random.ts';

const [HEIGHT, POCKET_DEPTH, BOSS_HEIGHT] = [10, 6, 3];
const CLEARANCE = 0.05;

export function dimensionedTray(seed) {
  const random = seededRandom(seed);
  const size = (low, high) => random.integer(low, high);
  // prettier-ignore
  const sizes = {
    width: size(150, 200), depth: size(90, 120),
    wall0: size(2, 4), wall1: size(2, 4), wall2: size(2, 4), wall3: size(2, 4),
    bossRadius: 1, bossInset: size(3, 5), bossDrop: size(3, 5), holeRadius: 0.5, holeSpacing: size(3, 5),
  };

  function layoutOf(s) {
    const [left, front, right, back] = [s.wall3, s.wall0, s.width - s.wall1, s.depth - s.wall2];
    const boss = circle(right - s.bossInset, back - s.bossDrop, s.bossRadius);
    const hole = circle(boss.center[0] - s.holeSpacing, boss.center[1], s.holeRadius);
    const gaps = [boss, hole].flatMap(({ center: [x, y], radius }) =>
      [x - left, right - x, y - front, back - y].map((gap) => gap - radius),
    );
    const fits = Math.min(...gaps, s.holeSpacing - s.bossRadius - s.holeRadius) > CLEARANCE;
    return { pocket: [left, front, right - left, back - front], boss, hole, fits };
  }

  const { pocket, boss, hole } = layoutOf(sizes);
  const [outer, inner] = [inkedRectangle(0, 0, sizes.width, sizes.depth), inkedRectangle(...pocket, 'm')];
  const [top, floor] = [face('pad', 'end'), face('pocket', 'end')];
  const projected = (curve, ...faces) => ({ ...curve, role: 'construction', source: edge(...faces) });
  const eitherWay = ({ start, end }) => (random.integer(0, 1) ? line(start, end) : line(end, start));
  const rim = mapValues(outer.curves, (curve, id) =>
    projected(eitherWay(curve), top, face('pad', 'side', id)),
  );
  const walls = mapValues(inner.curves, (curve, id) =>
    projected(eitherWay(curve), floor, face('pocket', 'side', id)),
  );

  function featuresWith(valueOf) {
    const sized = (dimensions) =>
      mapValues(dimensions, ([kind, a, b], name) => ({ kind, a, ...(b && { b }), value: valueOf(name) }));
    const centre = (id) => on(id, 'center');
    const wallSizes = [0, 1, 2, 3].map((i) => [`wall${i}`, ['distance', on(`m${i}`, 'start'), on(`l${i}`)]]);
    const down = { operation: 'cut', reversed: true };
    return [
      sketchOn('XY', 'base', outer.curves, {
        ...outer.constraints,
        corner: { kind: 'coincident', a: on('l0', 'start'), b: on('origin') },
        ...sized({ width: ['length', on('l0')], depth: ['distance', on('l2', 'start'), on('l0')] }),
      }),
      feature('extrude', 'pad', { sketch: 'base', depth: HEIGHT }),
      sketchOnTop(
        top,
        'inside',
        { ...rim, ...inner.curves },
        { ...inner.constraints, ...sized(Object.fromEntries(wallSizes)) },
      ),
      feature('extrude', 'pocket', { sketch: 'inside', depth: POCKET_DEPTH, ...down }),
      sketchOnTop(
        floor,
        'spot',
        { m1: walls.m1, m2: walls.m2, boss },
        sized({
          bossRadius: ['radius', on('boss')],
          bossInset: ['distance', centre('boss'), on('m1')],
          bossDrop: ['distance', centre('boss'), on('m2')],
        }),
      ),
      feature('extrude', 'post', { sketch: 'spot', depth: BOSS_HEIGHT }),
      sketchOnTop(
        floor,
        'drain',
        { foot: projected(boss, floor, face('post', 'side', 'boss')), hole },
        {
          level: { kind: 'horizontal', a: centre('hole'), b: centre('foot') },
          ...sized({
            holeRadius: ['radius', on('hole')],
            holeSpacing: ['distance', centre('hole'), centre('foot')],
          }),
        },
      ),
      feature('extrude', 'bore', { sketch: 'drain', depth: HEIGHT, ...down }),
    ];
  }
  const withNumbers = historyOf(...featuresWith((name) => sizes[name]));

  return {
    sizes,
    history: {
      withNumbers,
      withVariables: { ...historyOf(...featuresWith((name) => name)), variables: sizes },
    },
    sketchOf: (name) => withNumbers.features.find(({ constraints }) => constraints?.[name]).id,

    /** The name of a size and a value that fits, from a tenth to ten times the present one. Half are of the plate. */
    nextChange(present) {
      for (;;) {
        const names = random.integer(0, 1) ? ['width', 'depth'] : Object.keys(sizes);
        const name = names[random.integer(0, names.length - 1)];
        const value = Number((present[name] * 10 ** random.between(-1, 1)).toFixed(3));
        if (value > 0.1 && value < 5000 && layoutOf({ ...present, [name]: value }).fits) return [name, value];
      }
    },

    closedForm(s) {
      const [, , width, depth] = layoutOf(s).pocket;
      const slab = (x, y, height) => ({ volume: x * y * height, wall: 2 * (x + y) * Math.abs(height) });
      const rod = (r, height) => ({
        volume: Math.PI * r ** 2 * height,
        wall: 2 * Math.PI * r * Math.abs(height),
      });
      const pieces = [
        slab(s.width, s.depth, HEIGHT),
        slab(width, depth, -POCKET_DEPTH),
        rod(s.bossRadius, BOSS_HEIGHT),
        rod(s.holeRadius, POCKET_DEPTH - HEIGHT),
      ];
      const levelArea = 2 * (s.width * s.depth - Math.PI * s.holeRadius ** 2);
      return {
        volume: sum(pieces, ({ volume }) => volume),
        area: levelArea + sum(pieces, ({ wall }) => wall),
      };
    },
  };
}
