import { describe, expect, it } from 'vitest';
import { partOf } from '../../../../shared/history/history.ts';
import { formats } from '../../../../shared/protocol/formats.ts';
import { InputError } from '../../../../shared/result.ts';
import { decodeText } from '../../../../shared/text.ts';
import { buildHistory } from '../../../support/harnesses/build.ts';
import { readFile, writeFile } from '../../../support/harnesses/exchange.ts';
import { block, edge, face, feature, historyOf, picked } from '../../../support/generators/histories.ts';
import { seededRandom } from '../../../support/generators/random.ts';

const HISTORY_FORMATS = ['inksolid', 'neutral', 'step112', 'catia'];
const bevel = feature('chamfer', 'bevel', {
  edges: picked(edge(face('pad', 'end'), face('pad', 'side', 'l0'))),
  length: 2,
});
const part = partOf('Block', historyOf(...block(), bevel));
const VOLUME = 120_000 - 200;

describe('importing', () => {
  it.each([...HISTORY_FORMATS, 'stl'])(
    'knows %s by its extension in any case, and by its content',
    async (format) => {
      const { bytes } = await writeFile(part, format);
      for (const filename of [
        `C:\\parts\\BLOCK${formats[format].extensions[0].toUpperCase()}`,
        'upload',
        'block.txt',
      ]) {
        const imported = await readFile(filename, bytes);
        expect(imported.part.name).toMatch(/^(block|upload)$/i);
        expect(imported.part.history.features).toHaveLength(format === 'stl' ? 1 : 3);
      }
    },
  );

  it.each(HISTORY_FORMATS)('reads %s saved as UTF-16 with CRLF', async (format) => {
    const text = decodeText((await writeFile(part, format)).bytes);
    const imported = await readFile(
      'upload',
      Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    );
    expect(buildHistory(imported.part.history).report.volume).toBeCloseTo(VOLUME, 4);
  });

  it.each([
    ['notes.txt', 'hello', /"notes.txt" is not known.*\.inksolid/],
    ['part.swb', 'Sub main()', /SolidWorks macro files can be written, but not read/],
    ['part.xml', '', /is empty/],
    ['part.xml', '<svg/>', /not a neutral macro/],
    ['part.xml', '<a>'.repeat(100_000), /nests too deeply/],
    ['part.p21', `ISO-10303-21;#1=A${'('.repeat(100_000)}`, /levels of brackets/],
    ['part.CATScript', `Sub CATMain()\nx = ${'('.repeat(1000)}`, /levels of brackets/],
  ])('refuses %s clearly', async (filename, text, message) => {
    await expect(readFile(filename, text)).rejects.toThrow(message);
  });

  it.each(HISTORY_FORMATS)('answers damaged %s with a part or a clear error', async (format) => {
    const random = seededRandom(5);
    const tokens = decodeText((await writeFile(part, format)).bytes).match(/[\w.]+|[^]/g);
    const oddities = ['', '-1', '1e999', '0', '$', '()', '""', 'Nothing', '__proto__', 'constructor', 'null'];
    for (let round = 0; round < Number(process.env.FUZZ_ROUNDS ?? 100); round++) {
      const damaged = [...tokens];
      const words = damaged.flatMap((token, index) => (round % 4 === 0 || /\w/.test(token) ? [index] : []));
      for (let cuts = random.integer(1, 2); cuts > 0; cuts--) {
        damaged[random.pick(words)] = random.pick(random.chance(0.5) ? oddities : tokens);
      }
      const outcome = await readFile(`part${formats[format].extensions[0]}`, damaged.join('')).catch(
        (error) => error,
      );
      expect(outcome instanceof InputError || 'part' in outcome, `round ${round}: ${outcome.stack}`).toBe(
        true,
      );
    }
  });
});

describe('exporting', () => {
  it('says that a mesh format freezes each feature, and leaves out one that fails', async () => {
    const history = historyOf(...block(), { ...bevel, length: 500 });
    const { translations } = await writeFile(partOf('Block', history), 'stl');
    expect(translations.map(({ fidelity }) => fidelity)).toEqual(['frozen', 'frozen', 'unsupported']);
  });
});
