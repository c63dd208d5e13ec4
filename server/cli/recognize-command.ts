/** `inksolid recognize`: the page's own recogniser, a stroke a line. */
import type { Command } from 'commander';
import * as z from 'zod';
import { unique } from '../../shared/collections.ts';
import { recognize } from '../../shared/ink/recognition/recognize.ts';
import { limits } from '../../shared/limits.ts';
import { InputError, messageOf } from '../../shared/result.ts';
import { decodeText } from '../../shared/text.ts';
import { parseJson, parseWith } from '../input/parse.ts';
import { readInput } from './files.ts';
import { printJson } from './output.ts';

/** A pen may report more than time, such as pressure, which never changes a reading. */
const pointSchema = z
  .tuple([z.number(), z.number()], z.number().nullable())
  .transform(([x, y, time]) => [x, y, time ?? undefined] as const);

const lineSchema = z.object({ points: z.array(pointSchema).min(1).max(limits.strokePoints) });

function readStrokes(text: string, file: string) {
  return text.split('\n').flatMap((line, index) => {
    try {
      return line.trim() === '' ? [] : [parseWith(lineSchema, parseJson(line))];
    } catch (error) {
      throw new InputError(
        `Line ${index + 1} of ${file} is not {"points": [[x, y, t], …]}. ${messageOf(error)}`,
      );
    }
  });
}

async function recognizeFile(file: string): Promise<void> {
  for (const { points } of readStrokes(decodeText(await readInput(file)), file)) {
    printJson({ readings: unique(recognize(points).map(({ label }) => label)) });
  }
}

export function addRecognizeCommand(program: Command): void {
  program
    .command('recognize')
    .description('print the readings of each stroke, best first')
    .argument(
      '<strokes.jsonl>',
      'a {"points": [[x, y, t], …]} a line, in screen pixels; - for standard input',
    )
    .action(recognizeFile);
}
