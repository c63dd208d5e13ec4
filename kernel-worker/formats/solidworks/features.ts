/** The selections and the SolidWorks calls for each neutral command. */
import type { Command } from '../common/commands/command.ts';
import { writeCombine, writeMove } from './bodies.ts';
import { writeAxis, writePlane } from './datums.ts';
import { chamfer, draft, fillet, hole, lift, shell } from './dress-ups.ts';
import type { Module } from './module.ts';
import { writePattern } from './patterns.ts';
import { writeSketch } from './sketch.ts';
import { extrude, loft, revolve, sheet, sweep, writeHelixCurve } from './sweeps.ts';

export function writeCommand(command: Command, out: Module): unknown {
  switch (command.type) {
    case 'sketch':
      return writeSketch(command, out);
    case 'datumPlane':
      return writePlane(command, out);
    case 'datumAxis':
      return writeAxis(command, out);
    case 'extrude':
      return out.keep(extrude(command, out));
    case 'revolve':
      return out.keep(revolve(command, out));
    case 'sweep':
      return out.keep(sweep(command, out.keys.of(command.path), out));
    case 'helix':
      return out.keep(sweep(command, writeHelixCurve(command, out), out));
    case 'loft':
      return out.keep(loft(command, out));
    case 'sheet':
      return out.keep(sheet(command, out));
    case 'hole':
      return out.keep(hole(command, out));
    case 'fillet':
      return out.keep(fillet(command, out));
    case 'chamfer':
      return out.keep(chamfer(command, out));
    case 'shell':
      return out.keep(shell(command, out));
    case 'draft':
      return out.keep(draft(command, out));
    case 'lift':
      return out.keep(lift(command, out));
    case 'mirror':
    case 'linearPattern':
    case 'circularPattern':
      return writePattern(command, out);
    case 'move':
      return writeMove(command, out);
    case 'combine':
      return writeCombine(command, out);
    case 'imported':
      return out.keep('ImportedBody()');
    default:
      return command satisfies never;
  }
}
