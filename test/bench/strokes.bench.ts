/** What one more stroke costs the server: from sending it, with the curve that it became, to the model at a peer. */
import { circle, sketchOn } from '../support/generators/histories.ts';
import { FEW, MANY, partWithStrokes, strokeFinding, strokeNumbered } from './ink.ts';
import { openLiveRoom, withServer } from './live-room.ts';
import { median } from './measure.ts';
import { scaled } from './scale.ts';

const WARM_UP = scaled(100);
const MEASURED = scaled(200);

function draw({ author, timeToPeer }, round) {
  const stroke = strokeNumbered(MANY + round);
  const edits = [
    { op: 'set', id: 'doodle', fields: { curves: { c: circle(0, 0, round + 1) } } },
    { op: 'stroke', id: stroke.id, stroke },
  ];
  return timeToPeer(
    () => author.steps.apply(edits),
    ({ sketches }) => sketches.doodle.curves.c?.radius === round + 1,
  );
}

async function roomWith(server, count) {
  const live = await openLiveRoom(server, partWithStrokes(count));
  await live.timeToPeer(
    () => live.author.steps.apply([{ op: 'add', feature: sketchOn('XY', 'doodle', {}) }]),
    ({ sketches }) => sketches.doodle,
  );
  return live;
}

export const run = () =>
  withServer(async (server) => {
    const rooms = [await roomWith(server, FEW), await roomWith(server, MANY)];
    const times = [[], []];
    for (let round = 0; round < WARM_UP + MEASURED; round++) {
      for (const [side, live] of rooms.entries()) times[side].push(await draw(live, round));
    }
    return [strokeFinding('through the server', ...times.map((all) => median(all.slice(WARM_UP))))];
  });
