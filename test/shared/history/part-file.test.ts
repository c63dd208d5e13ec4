import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readPartFile, writePartFile } from '../../../shared/history/part-file.ts';
import { buildHistory } from '../../support/harnesses/build.ts';
import { readFile } from '../../support/harnesses/exchange.ts';

/** Frozen: a file that version 1 wrote. It must open as it is in every later version. */
const VERSION_1 = readFileSync(new URL('../../fixtures/version-1.inksolid', import.meta.url), 'utf8');
const TYPES_IN_VERSION_1 = 36;

const altered = (change) => JSON.stringify({ ...JSON.parse(VERSION_1), ...change });

describe('an .inksolid file', () => {
  it('of version 1 opens, with every type of feature', () => {
    const { history, strokes, units, files } = readPartFile(VERSION_1);
    const types = new Set(history.features.map(({ type }) => type));
    expect(history.features.filter(({ type }) => type === 'broken').map(({ id }) => id)).toEqual(['future']);
    expect([types.size - 1, strokes.length, units]).toEqual([TYPES_IN_VERSION_1, 1, 'in']);
    const block = { ...history, features: history.features.slice(0, 2) };
    expect(buildHistory(block, files).report.volume).toBeCloseTo(100 * 60 * 25.4, 4);
  });

  it('loses nothing when it is written again, not even a feature that it does not know', () => {
    const part = readPartFile(VERSION_1);
    expect(readPartFile(writePartFile(part))).toEqual(part);
    expect(writePartFile(part)).toContain('"pitchDiameter":30');
  });

  it('changes by one line when one size does', () => {
    const part = readPartFile(VERSION_1);
    const features = part.history.features.map((each) => (each.id === 'pad' ? { ...each, depth: 7 } : each));
    const [before, after] = [part, { ...part, history: { ...part.history, features } }].map((each) =>
      writePartFile(each).split('\n'),
    );
    expect(after.filter((line, index) => line !== before[index])).toHaveLength(1);
  });

  it.each([
    [altered({ version: 99 }), /version 99.*Update Inksolid/],
    [altered({ format: 'other' }), /not an \.inksolid file/],
    [altered({ features: [{ id: 'a' }, { id: 'a' }] }), /Two features.*"a"/],
    [altered({ variables: { width: true } }), /damaged at variables\.width/],
    [VERSION_1.slice(0, 500), /not a complete/],
  ])('is refused with the cause (%#)', (text, message) => {
    expect(() => readPartFile(text)).toThrow(message);
  });

  it('is refused when a file inside it does not match its hash', async () => {
    const files = Object.fromEntries(Object.keys(JSON.parse(VERSION_1).files).map((hash) => [hash, 'AAAA']));
    await expect(readFile('part.inksolid', altered({ files }))).rejects.toThrow(/altered/);
  });
});
