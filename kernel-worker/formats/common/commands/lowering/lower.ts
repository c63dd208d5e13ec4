/** Rewrites one feature as neutral commands, or says why it cannot be. */
import { featureTypes, type FeatureType } from '../../../../../shared/history/feature.ts';
import { withFormulas, type Command } from '../command.ts';
import { explicitBody, lowerCombine } from './bodies.ts';
import { lowerConcept, lowerJoin, lowerRod, lowerThicken } from './concepts.ts';
import { lowerRepetition } from './copies.ts';
import { carriedPlane, lowerDatumAxis, lowerDatumPlane } from './datums.ts';
import { lowerExtrude } from './extrusions.ts';
import { freezeBody } from './frozen.ts';
import { lowerHole } from './holes.ts';
import { lowerMove } from './moves.ts';
import { carriedEdges, carriedFaces } from './picks.ts';
import { lowerPrimitive } from './primitives.ts';
import { relocateBody } from './relocation.ts';
import { Untranslatable, type Rewrite } from './rewrite.ts';
import { lowerSketch } from './sketches.ts';
import { lowerHelix, lowerLoft, lowerRevolve, lowerSweep } from './sweeps.ts';

export function lower(command: Command<FeatureType>, rewrite: Rewrite): unknown {
  const { trace } = command;
  switch (command.type) {
    case 'sketch':
      return lowerSketch(command, rewrite);
    case 'datumPlane':
      return lowerDatumPlane(command, rewrite);
    case 'datumAxis':
      return lowerDatumAxis(command, rewrite);
    case 'extrude':
      return lowerExtrude(command, rewrite);
    case 'revolve':
      return lowerRevolve(command, rewrite);
    case 'sweep':
      return lowerSweep(command, rewrite);
    case 'helix':
      return lowerHelix(command, rewrite);
    case 'loft':
      return lowerLoft(command, rewrite);
    case 'hole':
      return lowerHole(command, rewrite);
    case 'fillet':
    case 'chamfer':
      return rewrite.emit(command.type, { ...withFormulas(command), edges: carriedEdges(trace, rewrite) });
    case 'shell': {
      const body = explicitBody(trace, rewrite);
      return rewrite.emit('shell', { ...withFormulas(command), faces: carriedFaces(trace, rewrite), body });
    }
    case 'lift':
      return rewrite.emit('lift', { ...withFormulas(command), faces: carriedFaces(trace, rewrite) });
    case 'draft': {
      const neutral = carriedPlane(command.neutral, trace, 'neutral', rewrite);
      return rewrite.emit('draft', {
        ...withFormulas(command),
        faces: carriedFaces(trace, rewrite),
        neutral,
      });
    }
    case 'mirror':
    case 'linearPattern':
    case 'circularPattern':
      return lowerRepetition(command, rewrite);
    case 'move':
      if (rewrite.has('move')) return lowerMove(command, rewrite);
      return command.copy ? lowerRepetition(command, rewrite) : relocateBody(command, rewrite);
    case 'box':
    case 'cylinder':
    case 'prism':
    case 'pyramid':
    case 'cone':
    case 'sphere':
    case 'tube':
    case 'torus':
      return lowerPrimitive(command, rewrite);
    case 'combine':
      return lowerCombine(command, rewrite);
    case 'wire':
    case 'sheet':
    case 'extend':
      return lowerConcept(command, rewrite);
    case 'join':
      return lowerJoin(command, rewrite);
    case 'thicken':
      return lowerThicken(command, rewrite);
    case 'rod':
      return lowerRod(command, rewrite);
    case 'imported':
      return freezeBody(trace, rewrite);
    case 'mesh':
    case 'partition':
      throw new Untranslatable(
        `${featureTypes[command.type].label} features are not written for ${rewrite.dialect.label}. Export STEP to keep the shape.`,
      );
    default:
      return command satisfies never;
  }
}
