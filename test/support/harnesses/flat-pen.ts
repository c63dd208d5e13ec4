/** Draws on the ground from straight above, through the grammar but without a kernel. */
import { project } from '../../../shared/geometry/camera.ts';
import { toWorld } from '../../../shared/geometry/frame.ts';
import { sampleCurve } from '../../../shared/geometry/sampling.ts';
import { HistoryDocument } from '../../../shared/history/document/history-document.ts';
import { partOf } from '../../../shared/history/history.ts';
import { evenPath, footOf } from '../../../shared/ink/overtracing/paths.ts';
import { RemotePen } from '../../../shared/ink/remote-pen.ts';

/** Five pixels are one millimetre. */
export const topCamera = {
  position: [0, 0, 100],
  target: [0, 0, 0],
  up: [0, 1, 0],
  viewport: [1200, 800],
  projection: { kind: 'orthographic', height: 160 },
};

const farthest = (from, to) =>
  Math.max(...from.flat().map((point) => Math.min(...to.map((path) => footOf(path, point).distance))));

export function flatPen(camera = topCamera) {
  const document = HistoryDocument.fromPart(partOf('Part', { features: [] }));
  const pen = new RemotePen(document, { id: 'ada', name: 'Ada', color: '#336699' });
  const sketch = () => document.history.features.find(({ type }) => type === 'sketch');
  const curves = () => Object.values(sketch()?.curves ?? {});
  const pathOf = (curve) =>
    evenPath(sampleCurve(curve).map((at) => project(camera, toWorld(sketch().frame, at))));
  return {
    document,
    sketch,
    curves,
    draw: (points) => pen.draw({ camera, points }, { bodies: [], sketches: {} }),
    choose: (option) => pen.choose(option),
    /** The largest distance in pixels from the curves to the ink, and from the ink to the curves. */
    misses(strokes) {
      const [paths, inks] = [curves().map(pathOf), strokes.map((points) => evenPath(points))];
      return { curve: farthest(paths, inks), ink: farthest(inks, paths) };
    },
  };
}
