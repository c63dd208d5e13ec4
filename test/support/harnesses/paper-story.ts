/** The steps of sketching as on paper. The end-to-end test and the README's pictures both play them. */
import { project } from '../../../shared/geometry/camera.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { circlePath, rectanglePath } from '../generators/handwriting.ts';
import { along } from './browser.ts';
import { givePhoto, type } from './page.ts';
import { pixelsAt } from './story.ts';

/** The visible edges of an L of 50 by 40 with legs of 10, which is 30 wide, in five strokes. */
// prettier-ignore
const BRACKET = [
  [[0, 0, 0], [50, 0, 0], [50, 0, 10], [10, 0, 10], [10, 0, 40], [0, 0, 40], [0, 0, 0]],
  [[50, 0, 0], [50, 30, 0], [50, 30, 10], [10, 30, 10], [10, 30, 40], [0, 30, 40], [0, 0, 40]],
  [[50, 0, 10], [50, 30, 10]],
  [[10, 30, 10], [10, 0, 10]],
  [[10, 0, 40], [10, 30, 40]],
];

const photoOf = (visitor) => visitor.read(({ document }) => document.notes.value[0]);

/** One person drops a photo of a plate and says that the plate is 60 mm long. The other traces it. */
export async function tracePhoto(photographer, tracer) {
  await givePhoto(photographer, 'drop', 'image/jpeg', [820, 470]);
  await photographer.page.getByText('Tap two points on the photo').waitFor();
  await photographer.built();
  const { center, size } = await photoOf(photographer);
  for (const side of [-1, 1])
    await photographer.tap([center[0] + (side * size[0] * 150) / 400, center[1], 0]);
  await type(photographer.page.getByRole('textbox', { name: 'Distance' }), '60');
  await photographer.button('Draw').click();
  await tracer.until(({ document }) => Math.abs(document.notes.value[0]?.size[0] - 80) < 2);
  await tracer.built();
  const [x, y] = (await photoOf(tracer)).center;
  await tracer.stroke(along(await pixelsAt(tracer, rectanglePath([x - 30, y - 15], 60, 30), 0), 20));
  await tracer.built();
}

export async function leaveNotes(visitor) {
  const [x, y] = (await photoOf(visitor)).center;
  await visitor.button('Notes').click();
  await visitor.stroke(along(await pixelsAt(visitor, circlePath([x + 32, y - 22], 5), 0), 12));
  await visitor.button('Typed note').click();
  await visitor.tap([x + 32, y - 32, 0]);
  await type(visitor.page.getByRole('textbox', { name: 'Note', exact: true }), 'Round this corner');
}

/** `whileOffered` runs when the page shows its ghost of the solid. */
export async function drawBracket(visitor, whileOffered) {
  // Scaling the photo turned the view to look straight down at it, so go back to the home view.
  await visitor.page.keyboard.press('0');
  await visitor.built();
  const camera = await visitor.read(({ viewport }) => viewport.camera.value);
  const [x, y] = (await photoOf(visitor)).center;
  const pixelOf = (point) => project(camera, v3.add(point, [x - 25, y - 15, 0]));
  for (const line of BRACKET) await visitor.stroke(along(line.map(pixelOf), 20));
  await visitor.button('Make it solid').waitFor();
  await whileOffered?.();
  await visitor.button('Make it solid').click();
  await visitor.built();
}
