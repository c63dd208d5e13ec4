/** From lifting the pen off an arrow that drills one more hole in the plate, to the new mesh at another client. */
import { loadKernel, oc } from '../../kernel-worker/occt/kernel.ts';
import { own, Scope } from '../../kernel-worker/occt/scope.ts';
import { toFrame, toList } from '../../kernel-worker/occt/values.ts';
import { displayTolerance } from '../../kernel-worker/modelling/tessellation/meshes.ts';
import { project } from '../../shared/geometry/camera.ts';
import { originFrames } from '../../shared/geometry/frame.ts';
import { RemotePen } from '../../shared/ink/remote-pen.ts';
import { arrowPath, circlePath, handwrite } from '../support/generators/handwriting.ts';
import { plate } from '../support/generators/plates.ts';
import { seededRandom } from '../support/generators/random.ts';
import { openLiveRoom, withServer } from './live-room.ts';
import { finding, median, percentile, timed } from './measure.ts';
import { scaled } from './scale.ts';

const WARM_UP = scaled(40);
const MEASURED = scaled(60);
const DEPTH = 10;
const RADIUS = 3;
/** The plate's six full rows of eight holes leave this many gaps between four. */
const [GAP_COLUMNS, GAP_ROWS] = [7, 5];

const { history, side, centers, radius, spacing } = plate(50, DEPTH);

const gapOf = (round) =>
  [round % GAP_COLUMNS, Math.floor(round / GAP_COLUMNS) % GAP_ROWS].map((cell) => (cell + 1.5) * spacing);

/** The bindings alone: no names, checks, measures or transport. Faces that a cut leaves alone keep their meshes. */
function bareKernel() {
  const { linear, angular } = displayTolerance([
    [0, 0, 0],
    [side, side, DEPTH],
  ]);
  const drill = (center, size) => {
    const axis = toFrame({ ...originFrames.XY, origin: [...center, -1] });
    return { handle: own(own(new oc.BRepPrimAPI_MakeCylinder(axis, size, DEPTH + 2)).Shape()) };
  };
  const cutAndMesh = (body, tools) => {
    const cut = own(new oc.BRepAlgoAPI_Cut());
    cut.SetArguments(toList([body]));
    cut.SetTools(toList(tools));
    cut.SetNonDestructive(true);
    cut.Build();
    const handle = own(cut.Shape());
    own(oc.ReplicadMeshExtractor.extract(handle, linear, angular, false));
    return { handle };
  };
  const blank = { handle: own(own(new oc.BRepPrimAPI_MakeBox(side, side, DEPTH)).Shape()) };
  const drilled = cutAndMesh(
    blank,
    centers.map((center) => drill(center, radius)),
  );
  return (center) => {
    using _scope = new Scope();
    cutAndMesh(drilled, [drill(center, RADIUS)]);
  };
}

function inkAround([x, y], random) {
  const camera = {
    position: [x + 100, y - 200, 200],
    target: [x, y, DEPTH],
    up: [0, 0, 1],
    viewport: [1200, 800],
    projection: { kind: 'orthographic', height: 50 },
  };
  const pixel = (point) => project(camera, point);
  const ink = (path) => ({ camera, points: handwrite(path, random, { sloppiness: 0.4 }) });
  return {
    circle: ink(circlePath([x, y], RADIUS).map((at) => pixel([...at, DEPTH]))),
    arrow: ink(arrowPath(pixel([x, y, DEPTH]), pixel([x, y, -DEPTH / 2]))),
  };
}

/** Faces that were sent although the client had them, point for point. */
function resentFaces(model, old) {
  const geometryOf = ({ positions, indices }) => `${positions} ${indices}`;
  const had = new Set(old.bodies[0].faces);
  const known = new Set([...had].map(geometryOf));
  return model.bodies[0].faces.filter((face) => !had.has(face) && known.has(geometryOf(face))).length;
}

/** Draws a hole, and takes it out again so that the plate keeps its size. */
async function drawHole({ author, peer, timeToPeer }, pen, { circle, arrow }) {
  const hasFeatures = (more) => (model) => model.report.features.length === history.features.length + more;
  await timeToPeer(() => pen.draw(circle, peer.model), hasFeatures(1));
  const before = peer.model;
  const ms = await timeToPeer(() => pen.draw(arrow, before), hasFeatures(2));
  const after = peer.model;
  if (after.report.counts.faces !== before.report.counts.faces + 1)
    throw new Error('The arrow drilled no hole.');
  const added = author.history.features.slice(history.features.length);
  await timeToPeer(() => author.steps.apply(added.map(({ id }) => ({ op: 'remove', id }))), hasFeatures(0));
  return { ms, resent: resentFaces(after, before) };
}

export const run = () =>
  withServer(async (server) => {
    await loadKernel({ longLived: true });
    using _scope = new Scope();
    const drillBare = bareKernel();
    const live = await openLiveRoom(server, history);
    const pen = new RemotePen(live.author.document, { id: 'ada', name: 'Ada', color: '#336699' });
    const random = seededRandom(1);
    const rounds = [];
    for (let round = 0; round < WARM_UP + MEASURED; round++) {
      const drawn = await drawHole(live, pen, inkAround(gapOf(round), random));
      rounds.push({ ...drawn, bareMs: await timed(() => drillBare(gapOf(round))) });
    }
    const [ours, bare] = ['ms', 'bareMs'].map((key) => rounds.slice(WARM_UP).map((round) => round[key]));
    const describe = (times) =>
      `${percentile(times, 0.95).toFixed(0)} ms (median ${median(times).toFixed(0)})`;
    const ratio = percentile(ours, 0.95) / percentile(bare, 0.95);
    return [
      finding("Pen-up to a peer's mesh, p95, against the bare kernel", ratio, {
        atMost: 2,
        detail: `${describe(ours)} against ${describe(bare)}`,
      }),
      finding('Unchanged faces sent again', Math.max(...rounds.map(({ resent }) => resent)), {
        unit: 'faces',
        atMost: 0,
      }),
    ];
  });
