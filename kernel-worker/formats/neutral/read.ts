/** Reads neutral macro XML, in the dialect of KAIST's TransCAD, into a history. */
import type { Imported } from '../../../shared/protocol/jobs/exchange-jobs.ts';
import type { ImportSource } from '../common/import-source.ts';
import { HistoryBuilder } from '../common/reading/history-builder.ts';
import { placementReaders } from './read-placements.ts';
import { belongsInSketch, OpenSketch } from './read-sketch.ts';
import { solidReaders } from './read-solids.ts';
import { Selections } from './selections.ts';
import { parseCommands } from './xml-commands.ts';

const readers = new Map(
  Object.entries({ ...solidReaders, ...placementReaders }).map(([tag, read]) => [tag.toLowerCase(), read]),
);

export function readNeutral({ name, bytes, regenerator }: ImportSource): Imported {
  const builder = new HistoryBuilder(regenerator);
  const selections = new Selections(builder);
  let sketch: OpenSketch | undefined;
  const closeSketch = () => {
    if (sketch) selections.enter(sketch.opening.name, [{ feature: sketch.close() }]);
    sketch = undefined;
  };

  for (const command of parseCommands(bytes)) {
    const read = readers.get(command.tag);
    if (read || command.tag === 'sketch_open' || command.tag === 'sketch_close') closeSketch();
    if (read) {
      const made = read(command, { builder, selections });
      selections.enter(command.name, 'id' in made ? [{ feature: made }] : made);
    } else if (command.tag === 'select_object') {
      selections.select(command);
    } else if (command.tag === 'sketch_open') {
      sketch = new OpenSketch(command, builder, selections);
    } else if (belongsInSketch(command)) {
      (sketch ?? command.fail('it stands outside any sketch')).read(command);
    } else if (command.tag !== 'sketch_close') {
      builder.leaveOut(
        command.name || command.spelling,
        `${command.spelling} is not a command of this dialect.`,
      );
    }
  }
  closeSketch();
  return builder.finish(name);
}
