import { describe, expect, it } from 'vitest';
import {
  block,
  circle,
  edge,
  face,
  feature,
  historyOf,
  ids,
  originPlane,
  sketchOnTop,
} from '../../../support/generators/histories.ts';
import { buildHistory } from '../../../support/harnesses/build.ts';
import { macroOf, roundTrip } from '../../../support/harnesses/exchange.ts';

const top = face('pad', 'end');
const rim = (curve) => edge(top, face('pad', 'side', curve));
const fromEdges = (firstDistance, secondDistance) => ({
  position: 'edges',
  firstEdge: rim('l1'),
  firstDistance,
  secondEdge: rim('l2'),
  secondDistance,
});
const onCircle = {
  position: 'point',
  anchor: { kind: 'curve', sketch: 'ring', curve: 'c', point: 'center' },
};

/** The stored coordinates are all zero, so a writer that used them would put every feature at a corner. */
const history = {
  ...historyOf(
    ...block(),
    sketchOnTop(top, 'ring', { c: circle(20, 25, 8) }),
    feature('extrude', 'boss', { sketch: 'ring', depth: 10 }),
    feature('hole', 'bore', {
      face: face('boss', 'end'),
      radius: 3,
      through: true,
      position: 'point',
      anchor: face('boss', 'side', 'c'),
    }),
    feature('hole', 'bolt', { face: top, radius: 2, depth: 5, ...fromEdges('margin', 6) }),
    feature('cylinder', 'pin', {
      support: top,
      radius: 2,
      height: 15,
      ...onCircle,
      offsetX: 30,
      offsetY: -4,
    }),
    feature('cone', 'stud', { support: top, radius: 3, topRadius: 1, height: 4, ...fromEdges(25, 30) }),
    feature('datumPlane', 'middle', { base: originPlane('ZX'), distance: 30 }),
    feature('mirror', 'twin', { features: ids('bolt'), plane: { kind: 'datum', feature: 'middle' } }),
  ),
  variables: { margin: 9 },
};
const ANCHORED = ['bore', 'bolt', 'pin', 'stud'];

/** The x and y of the axis of every round face. */
const axesOf = (built) =>
  built
    .model()
    .bodies[0].faces.flatMap(({ surface }) =>
      surface.axis
        ? [
            surface.axis.origin
              .slice(0, 2)
              .map((v) => +v.toFixed(4))
              .join(),
          ]
        : [],
    )
    .toSorted();

describe('a hole or a primitive that is tied to a point or to edges', () => {
  it.each(['neutral', 'catia', 'step112'])('comes back from %s in the same place', async (format) => {
    const { part } = await roundTrip(history, format);
    expect(axesOf(buildHistory(part.history))).toEqual(['20,25', '20,25', '50,21', '75,30', '91,54', '91,6']);
  });

  it.each(['neutral', 'catia', 'solidworks'])('is not called editable in %s', async (format) => {
    const { translations } = await macroOf(history, format);
    const noted = translations.filter(({ note }) => /written as coordinates/.test(note));
    expect(noted.map(({ id, fidelity }) => [id, fidelity])).toEqual(
      ANCHORED.map((id) => [id, 'approximated']),
    );
  });

  it('moves with its body in a format that has no move', async () => {
    const features = [...history.features.slice(0, 6), feature('move', 'turn', { angle: 90, x: 100 })];
    const { part } = await roundTrip({ ...history, features }, 'neutral');
    expect(axesOf(buildHistory(part.history))).toEqual(['46,91', '75,20', '75,20']);
  });

  it('is not called editable in FreeCAD, unless it is a hole that is tied there', async () => {
    const { translations } = await macroOf(history, 'freecad');
    const noted = translations.filter(({ note }) => /written as coordinates/.test(note));
    expect(noted.map(({ id }) => id)).toEqual(['pin', 'stud']);
  });

  it('keeps its links in the command file', async () => {
    const { part } = await roundTrip(history, 'step112');
    expect(part.history.features.filter(({ position }) => position)).toMatchObject(
      history.features.filter(({ id }) => ANCHORED.includes(id)),
    );
  });
});
