/**
 * Seeded parts that are rich in blends, thin walls and tangency. Sizes lie on, near and beyond the limits at which a
 * blend uses up a face or breaks through a wall, so many of these parts must be refused.
 */
import { face, feature, historyOf, originPlane, picked } from './histories.ts';
import { seededRandom } from './random.ts';

/** A size at a limit, just beside it, or well away from it. */
const around = (random, limit) => limit + random.pick([0, 0, 0.01, -0.01, 0.2, -0.2, 1, -1]);
const wall = (random) => random.pick([0.4, 0.8, 1, 1.2, 2]);
const hollow = (random, ...open) =>
  feature('shell', 'shell', { thickness: wall(random), faces: picked(...open) });

const families = {
  tray(random) {
    const [length, width, height] = [random.integer(30, 60), random.integer(20, 40), random.integer(10, 25)];
    const open = random.chance(0.8) ? [face('a', 'end')] : [];
    return [feature('box', 'a', { length, width, height }), hollow(random, ...open)];
  },
  cup(random) {
    const [radius, height] = [random.integer(12, 30), random.integer(15, 50)];
    const outside = random.chance(0.5)
      ? feature('cylinder', 'a', { radius, height })
      : feature('cone', 'a', { radius, height, topRadius: radius + random.integer(2, 10) });
    return [outside, hollow(random, face('a', 'end'))];
  },
  tee(random) {
    const radius = random.integer(6, 14);
    const branch = random.chance(0.5) ? around(random, radius) : random.integer(3, radius - 1);
    const y = random.chance(0.3) ? around(random, radius - branch) : 0;
    return [
      feature('cylinder', 'a', { radius, height: 60, z: -30, support: originPlane('YZ') }),
      feature('cylinder', 'b', { radius: branch, height: 30, y }),
    ];
  },
  lever(random) {
    const [length, radius] = [random.integer(30, 60), random.integer(7, 14)];
    return [
      feature('box', 'a', { length, width: 2 * radius, height: random.integer(5, 12), x: length / 2 }),
      feature('cylinder', 'b', { radius: around(random, radius), height: random.integer(14, 25) }),
    ];
  },
  drilledPlate(random) {
    const [radius, height] = [random.integer(2, 6), random.integer(3, 12)];
    const hole = (id, x, y) => feature('cylinder', id, { radius, height, x, y, operation: 'cut' });
    return [
      feature('box', 'a', { length: 60, width: 40, height }),
      hole('b', 0, around(random, 20 - radius - random.pick([0, 1.5, 3]))),
      hole('c', 15, 0),
      hole('d', around(random, 15 - 2 * radius), 0),
    ];
  },
  pocketedBlock(random) {
    const [height, rim] = [random.integer(10, 20), wall(random)];
    const pocket = { length: 40 - 2 * rim, width: 30 - 2 * rim, height, z: rim, operation: 'cut' };
    return [
      feature('box', 'a', { length: 40, width: 30, height }),
      feature('box', 'b', pocket),
      feature('cylinder', 'c', {
        radius: 4,
        height: height - 2,
        x: around(random, 16 - rim - random.pick([0, 5])),
      }),
    ];
  },
  knob(random) {
    const [radius, height] = [random.integer(8, 15), random.integer(10, 25)];
    const ends = [
      () => feature('sphere', 'b', { radius: around(random, radius), z: height }),
      () =>
        feature('torus', 'b', {
          radius,
          tubeRadius: 3,
          z: around(random, height - 3),
          operation: random.pick(['add', 'cut']),
        }),
      () => feature('prism', 'b', { sides: 6, radius: around(random, radius), height: 6, z: height }),
    ];
    return [feature('cylinder', 'a', { radius, height }), random.pick(ends)()];
  },
  ribbedPlate(random) {
    const thickness = 2 * wall(random);
    return [
      feature('box', 'a', { length: 50, width: 30, height: random.integer(2, 6) }),
      feature('box', 'b', {
        length: random.pick([30, 50]),
        width: thickness,
        height: 15,
        y: random.pick([0, 15 - thickness / 2]),
      }),
      feature('cylinder', 'c', {
        radius: random.pick([thickness / 2, 4]),
        height: random.pick([15, 20]),
        x: 15,
      }),
    ];
  },
};

function blend(random, id, body) {
  const chosen = random.chance(0.35)
    ? ((name) => body.edges.filter(({ faces }) => faces.includes(name)))(random.pick(body.faces).name)
    : Array.from({ length: random.integer(1, 3) }, () => random.pick(body.edges));
  const edges = picked(...chosen.map(({ name }) => ({ kind: 'edge', name })));
  const size = random.pick([0.1, 0.2, 0.3, 0.5, 1, 1, 2, 4]);
  return random.chance(0.7)
    ? feature('fillet', id, { edges, radius: size })
    : feature('chamfer', id, { edges, length: size });
}

/** `modelOf(history)` builds a history, so that edges can be picked on it. */
export async function hardPart(seed, modelOf) {
  const random = seededRandom(104_729 * seed + 13);
  const family = Object.keys(families)[seed % Object.keys(families).length];
  const features = families[family](random);
  for (let count = random.integer(1, 2); count > 0; count--) {
    const [body] = (await modelOf(historyOf(...features))).bodies;
    if (body.edges.length > 0) features.push(blend(random, `blend${count}`, body));
  }
  if (!['tray', 'cup', 'pocketedBlock'].includes(family) && random.chance(0.25))
    features.push(hollow(random, face('a', 'start')));
  return { family, history: historyOf(...features) };
}
