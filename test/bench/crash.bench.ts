/** `kill -9` of a server under edits, every other round at about the moment that it compacts. */
import { crashRounds } from '../support/harnesses/crash-rounds.ts';
import { finding } from './measure.ts';
import { scaled } from './scale.ts';

export async function run() {
  const rounds = scaled(100);
  const { promised, lost, compactions } = await crashRounds(rounds, 2);
  const detail = `${promised} edits acknowledged or seen, ${compactions} compactions`;
  return [finding(`Edits lost in ${rounds} rounds of kill -9`, lost, { unit: 'edits', atMost: 0, detail })];
}
