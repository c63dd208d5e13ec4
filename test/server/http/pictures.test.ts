import { afterAll, beforeAll, expect, test } from 'vitest';
import { cameraAt, drawPicture, PARTS } from '../../support/generators/pictures.ts';
import { seededRandom } from '../../support/generators/random.ts';
import { startTestServer } from '../../support/harnesses/server.ts';

const camera = cameraAt(-55, 30);
const strokes = drawPicture(PARTS.pad.solid, camera, seededRandom(1)).map((points) => ({ points }));

let server;
beforeAll(async () => void (server = await startTestServer()));
afterAll(() => server.stop());

test('a picture joins the history, and a poor one changes nothing', async () => {
  const room = await server.createRoom();
  const refused = await room.call('POST', '/strokes', {
    as: 'picture',
    camera,
    strokes: strokes.slice(0, 2),
  });
  expect(refused.picture).toMatchObject({ features: [], advice: expect.stringMatching(/No solid matches/) });
  expect(refused.picture.unexplained).not.toEqual([]);

  const { picture } = await room.call('POST', '/strokes', { as: 'picture', camera, strokes });
  const { features, counts, volume } = await room.call('GET', '/model');
  expect(picture).toEqual({ features: features.map(({ id }) => id), unexplained: [] });
  expect(counts.faces).toBe(PARTS.pad.faces);
  expect(volume / PARTS.pad.volume).toBeCloseTo(1, 0.5);
});
