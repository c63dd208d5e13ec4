/** Reads the strokes of one request as a picture of a solid, and adds that solid to the room. */
import { equalityDeep } from 'lib0/function';
import type { Edit } from '../../shared/history/edits.ts';
import { newId } from '../../shared/history/ids.ts';
import type { Author } from '../../shared/history/stroke.ts';
import { groundSeenBy, pixelsOf, type Ink } from '../../shared/ink/grammar/scene.ts';
import type { RemotePen } from '../../shared/ink/remote-pen.ts';
import { readPicture } from '../../shared/ink/pictures/picture.ts';
import type { DrawnPicture, DrawnStroke } from '../../shared/protocol/api.ts';
import { Refusal } from '../errors/refusal.ts';
import { checkFeatureCount } from '../input/feature-count.ts';
import type { Room } from '../rooms/room.ts';

export async function drawPicture(
  room: Room,
  pen: RemotePen,
  author: Author,
  inks: readonly Ink[],
): Promise<{ strokes: DrawnStroke[]; picture: DrawnPicture }> {
  const { camera } = inks[0]!;
  if (inks.some((ink) => !equalityDeep(ink.camera, camera)))
    throw new Refusal(400, 'All the strokes of a picture need the same "camera".');
  const { history, units } = room.document;
  const { bodies } = await room.builder.provisionalModel(history);
  const { features, unexplained, advice } = await readPicture(inks.map(pixelsOf), camera, {
    history,
    units,
    bodies,
  });

  const feature = features.at(-1)?.id;
  if (feature) {
    checkFeatureCount(room.document.history.features.length + features.length);
    room.checkSpaceFor(0);
    const common = {
      author,
      camera,
      time: Date.now(),
      frame: groundSeenBy(camera).frame,
      reading: 'picture',
    };
    const records = inks.map(({ points }): Edit => {
      const id = newId();
      return { op: 'stroke', id, stroke: { ...common, id, points, became: { feature } } };
    });
    pen.apply([...features.map((each): Edit => ({ op: 'add', feature: each })), ...records]);
    await room.log.saved();
  }
  const meaning = feature ? 'Solid' : 'Nothing';
  return {
    strokes: inks.map(() => ({ reading: 'picture', meaning, feature, advice, alternatives: [] })),
    picture: { features: features.map(({ id }) => id), unexplained, advice },
  };
}
