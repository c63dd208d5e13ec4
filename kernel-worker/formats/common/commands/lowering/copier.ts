/** Writes copies of commands one by one, for a mirror, pattern or move that the target cannot make. */
import * as v3 from '../../../../../shared/geometry/vec3.ts';
import type { BodyId, FeatureId } from '../../../../../shared/history/ids.ts';
import { keyedById } from '../../../../../shared/history/references.ts';
import { withFormulas, type Command } from '../command.ts';
import { openingOf } from '../holes.ts';
import { motionsOf, movedAxis, movedFrame, reflects, turnVector, type Motion } from '../motions.ts';
import { fixedAxis, fixedPlane, planeOf } from './datums.ts';
import { fixedDepthOf } from './extrusions.ts';
import { holeAsCut, locationAt } from './holes.ts';
import { allFound, findAt } from './picks.ts';
import { Untranslatable, type Recipe, type Rewrite } from './rewrite.ts';

/** The limit on copied features. Each one is built here as a check, and again when the macro runs. */
const MAX_COPIES = 400;

export class Copier {
  readonly #rewrite: Rewrite;
  readonly #commands: ReadonlyMap<string, Command>;
  /** The latest copy of each tool body. */
  readonly #tools = new Map<BodyId, BodyId | undefined>();
  readonly #target: BodyId | undefined;
  #count = 0;

  /** Copies go into the body of their original, unless there is a `target`. */
  constructor(rewrite: Rewrite, commands: ReadonlyMap<string, Command>, target: BodyId | undefined) {
    this.#rewrite = rewrite;
    this.#commands = commands;
    this.#target = target;
  }

  copy(originals: readonly Command[], motion: Motion): void {
    for (const original of originals)
      if (original.type === 'combine')
        for (const id of Object.values(original.tools)) this.#tools.set(id, undefined);
    for (const original of originals) this.#copy(original, motion);
  }

  #copy(command: Command, motion: Motion): void {
    if (command.type === 'mirror' || command.type === 'linearPattern' || command.type === 'circularPattern') {
      const originals = Object.values(command.features).flatMap((id) => this.#commands.get(id) ?? []);
      if (originals.length === 0) throw new Untranslatable('It repeats a mirror of the whole body.');
      for (const inner of motionsOf(command))
        for (const original of originals) this.#copy(original, (point) => motion(inner(point)));
      return;
    }
    if (++this.#count > MAX_COPIES)
      throw new Untranslatable(`It would take more than ${MAX_COPIES} separate features.`);
    const [type, fields] = this.#recipe(command, motion);
    const beginsTool = this.#tools.has(command.id);
    const placing = beginsTool ? {} : this.#placing(command);
    const id = this.#rewrite.emitExtra(type, `copy ${this.#count}`, { ...fields, ...placing });
    if (beginsTool) this.#tools.set(command.id, id);
  }

  #bodyOf({ trace }: Command): BodyId | undefined {
    return this.#tools.get(trace.body!) ?? this.#target ?? trace.body;
  }

  #placing(command: Command) {
    return { body: this.#bodyOf(command), ...(command.trace.beganBody && { operation: 'add' as const }) };
  }

  #sketch(id: FeatureId, motion: Motion): FeatureId {
    const sketch = this.#commands.get(id)?.trace;
    if (sketch?.stored.type !== 'sketch')
      throw new Untranslatable('A sketch that it copies could not be translated.');
    const frame = movedFrame(motion, sketch.sketch!.frame);
    const support = planeOf(frame, this.#rewrite);
    return this.#rewrite.emitExtra('sketch', 'profile', { ...sketch.stored, frame, support });
  }

  #picks<K extends 'face' | 'edge'>(kind: K, command: Command, motion: Motion) {
    const moved = command.trace.picks[`${kind}s`]!.map(({ point }) =>
      findAt(kind, motion(point), this.#rewrite, this.#bodyOf(command)),
    );
    return allFound(kind, moved, this.#rewrite);
  }

  #sweptRecipe(command: Command<'extrude' | 'revolve' | 'sweep' | 'helix'>, motion: Motion): Recipe {
    const sketch = this.#sketch(command.sketch, motion);
    const isReflected = reflects(motion);
    const axisOf = ({ axis, trace }: Command<'revolve' | 'helix'>) =>
      axis.kind === 'curve' && axis.sketch === command.sketch
        ? { ...axis, sketch }
        : fixedAxis(movedAxis(motion, trace.axes.axis!), this.#rewrite);
    switch (command.type) {
      case 'extrude': {
        const isFixed =
          command.extent.startsWith('upTo') ||
          (command.extent.startsWith('through') && command.operation !== 'cut');
        const extrude = { ...withFormulas(command), ...(isFixed && fixedDepthOf(command)) };
        return ['extrude', { ...extrude, sketch, reversed: extrude.reversed !== isReflected }];
      }
      case 'revolve':
        return [
          'revolve',
          {
            ...withFormulas(command),
            sketch,
            axis: axisOf(command),
            reversed: command.reversed !== isReflected,
          },
        ];
      case 'helix':
        return [
          'helix',
          {
            ...withFormulas(command),
            sketch,
            axis: axisOf(command),
            leftHanded: command.leftHanded !== isReflected,
          },
        ];
      case 'sweep':
        return ['sweep', { ...command, sketch, path: this.#sketch(command.path, motion) }];
    }
  }

  #recipe(command: Command, motion: Motion): Recipe {
    const rewrite = this.#rewrite;
    switch (command.type) {
      case 'extrude':
      case 'revolve':
      case 'helix':
      case 'sweep':
        return this.#sweptRecipe(command, motion);
      case 'loft':
        return ['loft', { ...command, sections: command.sections.map((id) => this.#sketch(id, motion)) }];
      case 'hole': {
        const original = openingOf(command);
        const mouth = {
          ...movedFrame(motion, original),
          normal: v3.normalize(turnVector(motion, original.normal)),
        };
        return holeAsCut(command, locationAt(mouth, command), () => planeOf(mouth, rewrite), rewrite);
      }
      case 'fillet':
      case 'chamfer':
        return [
          command.type,
          { ...withFormulas(command), edges: this.#picks('edge', command, motion) },
        ] as Recipe;
      case 'lift':
        return ['lift', { ...withFormulas(command), faces: this.#picks('face', command, motion) }];
      case 'draft': {
        const neutral = fixedPlane(movedFrame(motion, command.trace.planes.neutral!), rewrite);
        const reversed = command.reversed !== reflects(motion);
        return [
          'draft',
          { ...withFormulas(command), faces: this.#picks('face', command, motion), neutral, reversed },
        ];
      }
      case 'combine': {
        const tools = Object.values(command.tools).map((id) => this.#tools.get(id)!);
        return ['combine', { ...command, tools: keyedById(tools) }];
      }
      default:
        throw new Untranslatable(`It copies "${command.name}", which separate features cannot do.`);
    }
  }
}
