/** Reads the corpus of handwritten strokes, in folds that share no writer. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const FOLDS = 5;

/** Writers are dealt to the folds in order of set and name, so that each fold has some from every set. */
export function readStrokeCorpus(folder) {
  const lines = readFileSync(join(folder, 'strokes.jsonl'), 'utf8').trim().split('\n');
  const strokes = lines.map((line) => JSON.parse(line));
  const writerOf = ({ set, writer }) => `${set}/${writer}`;
  const writers = [...new Set(strokes.map(writerOf))].sort();
  return strokes.map((stroke) => ({ ...stroke, fold: writers.indexOf(writerOf(stroke)) % FOLDS }));
}
