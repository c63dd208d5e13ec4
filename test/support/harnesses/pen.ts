/** Draws by hand in a document, through the grammar and the real kernel, without a page. */
import { project } from '../../../shared/geometry/camera.ts';
import { HistoryDocument } from '../../../shared/history/document/history-document.ts';
import { partOf } from '../../../shared/history/history.ts';
import { RemotePen } from '../../../shared/ink/remote-pen.ts';
import { buildHistory } from './build.ts';
import { arrowPath, handwrite } from '../generators/handwriting.ts';
import { seededRandom } from '../generators/random.ts';

export const cameraAt = (position, up = [0, 0, 1]) => ({
  position,
  target: [50, 30, 0],
  up,
  viewport: [1200, 800],
  projection: { kind: 'orthographic', height: 200 },
});

/** The view in which an empty room opens. */
export const homeCamera = { ...cameraAt([76.91, -144.65, 114.72]), target: [0, 0, 0] };

export const documentOf = (...features) => HistoryDocument.fromPart(partOf('Part', { features }));

export function penIn(document, { name = 'Ada', seed = 1, camera = cameraAt([170, -220, 190]) } = {}) {
  const pen = new RemotePen(document, { id: name, name, color: '#336699' });
  const random = seededRandom(seed);
  const built = () => buildHistory(document.history);
  const pixel = (point) => project(camera, point);
  return {
    built,
    pixel,
    /** Where a path on the level plane at height `z` shows. */
    pixelsAt: (path, z = 0) => path.map((at) => pixel([...at, z])),
    arrow: (from, to) => arrowPath(pixel(from), pixel(to)),
    /** Takes a path in pixels. */
    draw: (path, sloppiness = 0.6) =>
      pen.draw({ camera, points: handwrite(path, random, { sloppiness }) }, built().model()),
    choose: (option) => pen.choose(option),
    lookFrom: (other) => void (camera = other),
    last: () => document.history.features.at(-1),
  };
}
