import { describe, expect, it } from 'vitest';
import { project } from '../../../shared/geometry/camera.ts';
import { AuthorUndo } from '../../../shared/history/document/author-undo.ts';
import { puttingNote } from '../../../shared/history/edits.ts';
import { groundSeenBy, noFocus } from '../../../shared/ink/grammar/scene.ts';
import { geometryOfNote, inkNote } from '../../../shared/ink/notes/ink-notes.ts';
import { frameOfNote } from '../../../shared/ink/notes/placement.ts';
import { InkSession } from '../../../shared/ink/session.ts';
import { circlePath, handwrite, loopsPath } from '../../support/generators/handwriting.ts';
import {
  block,
  circle,
  face,
  feature,
  historyOf,
  pocket,
  rectangle,
  sketchOnTop,
} from '../../support/generators/histories.ts';
import { seededRandom } from '../../support/generators/random.ts';
import { buildHistory } from '../../support/harnesses/build.ts';
import { cameraAt, documentOf } from '../../support/harnesses/pen.ts';

const author = { id: 'a', name: 'Ada', color: '#112233' };
const camera = cameraAt([170, -220, 190]);
const modelOf = (...features) => buildHistory(historyOf(...features)).model();
const inkAlong = (pixels) => ({ camera, points: handwrite(pixels, seededRandom(1), { sloppiness: 0.3 }) });
const ringAt = (z) => inkAlong(circlePath([25, 30], 15).map((at) => project(camera, [...at, z])));

function sceneOf({ history }) {
  const { bodies } = buildHistory(history).model();
  return { history, units: 'mm', bodies, sketches: [], ground: groundSeenBy(camera), focus: noFocus };
}

function sessionIn(document) {
  const steps = new AuthorUndo(document);
  return { steps, session: new InkSession(document, steps, () => author) };
}

const justInk = ({ options }) => options.all().find(({ label }) => label === 'Just ink');

describe('a note', () => {
  it('is undoable, and is no change of the history', () => {
    const document = documentOf(...block());
    const { history } = document;
    const changes = [];
    document.onChange((change) => changes.push(change));
    const steps = new AuthorUndo(document);
    steps.apply([puttingNote(inkNote(ringAt(20), sceneOf(document), author))]);
    expect(document.notes).toHaveLength(1);
    steps.undo();
    expect(document.notes).toEqual([]);
    expect(changes).toMatchObject(Array(2).fill({ notes: true, history: false, settings: false }));
    expect(document.history).toBe(history);
  });

  it('is left out if a peer wrote it wrongly', () => {
    const document = documentOf();
    const note = inkNote(ringAt(0), sceneOf(document), author);
    document.layout.notes.set('other', note);
    document.layout.notes.set(note.id, { ...note, color: 'url(x)' });
    expect(document.notes).toEqual([]);
  });

  it('follows its face when that moves or is split, and stays when the face is gone', () => {
    const note = inkNote(ringAt(20), sceneOf(documentOf(...block())), author);
    const heightOn = (...features) => frameOfNote(note, modelOf(...features)).origin[2];
    expect(heightOn(...block(100, 60, 35))).toBeCloseTo(35);
    const slotted = [...block(100, 60, 35), ...pocket('slot', rectangle(50, -5, 10, 70), 5)];
    expect(modelOf(...slotted).bodies[0].faces.map(({ name }) => name)).not.toContain(note.support.name);
    expect(heightOn(...slotted)).toBeCloseTo(35);
    expect(heightOn()).toBeCloseTo(20);
  });

  it('moves with a curved face', () => {
    const withBoss = (height) => [
      ...block(100, 60, height),
      sketchOnTop(face('pad', 'end'), 'ring', { c: circle(50, 30, 20) }),
      feature('extrude', 'boss', { sketch: 'ring', depth: 30 }),
    ];
    const ink = { camera, points: [project(camera, [50, 10, 35]), project(camera, [62, 14, 35])] };
    const note = inkNote(ink, sceneOf(documentOf(...withBoss(20))), author);
    expect(note.support.name).toMatch(/^boss\.side/);
    const [x, y, z] = note.frame.origin;
    const moved = frameOfNote(note, modelOf(...withBoss(28))).origin;
    expect(moved).toEqual([x, y, z + 8].map((value) => expect.closeTo(value, 1)));
  });

  it('becomes a circle on its face', () => {
    const document = documentOf(...block());
    const scene = sceneOf(document);
    const note = inkNote(ringAt(20), scene, author);
    document.apply([puttingNote(note)]);
    document.apply(geometryOfNote(note, note, camera, scene).edits);
    const { support, curves } = document.history.features.at(-1);
    expect(support.name).toBe(note.support.name);
    expect(Object.values(curves)).toMatchObject([{ kind: 'circle', radius: expect.closeTo(15, -0.5) }]);
    expect(document.notes).toEqual([]);
  });
});

describe('"Just ink"', () => {
  it('takes back what the stroke made, and can be switched back', () => {
    const document = documentOf();
    const { session } = sessionIn(document);
    const fresh = session.draw(ringAt(0), sceneOf(document));
    const counts = () => [document.history.features.length, document.notes.length];
    session.choose(justInk(fresh));
    expect(counts()).toEqual([0, 1]);
    session.choose(fresh.taken);
    expect(counts()).toEqual([1, 0]);
  });

  it('brings back the step that a double loop undid', () => {
    const document = documentOf();
    const { session } = sessionIn(document);
    session.draw(ringAt(0), sceneOf(document));
    const fresh = session.draw(inkAlong(loopsPath([900, 200], 60)), sceneOf(document));
    expect(document.history.features).toEqual([]);
    session.choose(justInk(fresh));
    expect(document.history.features).toHaveLength(1);
    expect(document.notes).toHaveLength(1);
  });
});
