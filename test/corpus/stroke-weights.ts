/** Prints the table for shared/ink/recognition/shapes/weights.ts, fitted on every writer: `tsx test/corpus/stroke-weights.ts DATA`. */
import { readStrokeCorpus } from '../support/generators/stroke-corpus.ts';
import { examplesFrom } from './stroke-examples.ts';
import { fitWeights } from './stroke-regression.ts';

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Give the folder that holds strokes.jsonl.');
console.log(fitWeights(examplesFrom(readStrokeCorpus(folder))));
