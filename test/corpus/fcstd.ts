/** Reads every FreeCAD document under a folder, and counts what stayed editable. Usage: tsx test/corpus/fcstd.ts FOLDER */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../shared/result.ts';
import { readFile } from '../support/harnesses/exchange.ts';

const folder = process.argv[2];
for (const name of readdirSync(folder, { recursive: true }).filter((each) => /\.fcstd$/i.test(each))) {
  try {
    const { translations } = await readFile(name, readFileSync(join(folder, name)));
    const losses = translations.filter(({ fidelity }) => fidelity !== 'editable');
    console.log(`${name}: ${translations.length - losses.length} of ${translations.length} editable`);
    for (const loss of losses) console.log(`  ${loss.name} is ${loss.fidelity}. ${loss.note}`);
  } catch (error) {
    console.log(`${name}: ${messageOf(error)}`);
  }
}
