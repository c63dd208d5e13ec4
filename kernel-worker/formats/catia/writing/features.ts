/** Writes the CATIA calls for each neutral command except a sketch. CATIA also uses millimetres and degrees. */
import type { Command, TranslatedFeature } from '../../common/commands/command.ts';
import { writeCombine, writeImported, writeMove } from './bodies.ts';
import { writeAxis, writePlane } from './datums.ts';
import { writeDressUp, writeHole } from './dress-ups.ts';
import { writeCircularPattern, writeLinearPattern } from './patterns.ts';
import type { Script } from './script.ts';
import { writeExtrude, writeHelix, writeLoft, writeRevolve, writeSheet, writeSweep } from './sweeps.ts';

/** Returns the variable that holds the feature. */
export function writeFeature(
  command: Exclude<Command, { type: 'sketch' }>,
  step: TranslatedFeature,
  script: Script,
): string {
  switch (command.type) {
    case 'datumPlane':
      return writePlane(command, script);
    case 'datumAxis':
      return writeAxis(command, script);
    case 'extrude':
      return writeExtrude(command, script);
    case 'revolve':
      return writeRevolve(command, script);
    case 'sweep':
      return writeSweep(command, script);
    case 'helix':
      return writeHelix(command, script);
    case 'loft':
      return writeLoft(command, script);
    case 'sheet':
      return writeSheet(command, script);
    case 'hole':
      return writeHole(command, step, script);
    case 'fillet':
    case 'chamfer':
    case 'shell':
    case 'draft':
    case 'lift':
      return writeDressUp(command, script);
    case 'mirror':
      return script.shape('Mirror', script.plane(command.plane, command.trace, 'plane'));
    case 'linearPattern':
      return writeLinearPattern(command, script);
    case 'circularPattern':
      return writeCircularPattern(command, script);
    case 'move':
      return writeMove(command, script);
    case 'combine':
      return writeCombine(command, script);
    case 'imported':
      return writeImported(command, script);
  }
}
