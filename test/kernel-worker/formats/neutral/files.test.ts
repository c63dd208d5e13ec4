import { createServer } from 'node:http';
import { describe, expect, it } from 'vitest';
import { buildHistory } from '../../../support/harnesses/build.ts';
import { readFile, roundTrip } from '../../../support/harnesses/exchange.ts';
import { block as padded, historyOf } from '../../../support/generators/histories.ts';
import { samples } from '../samples.ts';
import { BLOCK, block, built, macro } from './transcad.ts';

describe('a neutral file', () => {
  it('names the line and the value of a bad number', async () => {
    const text = macro(block).replace('<start_depth>20', '<start_depth>2,5');
    await expect(readFile('part.xml', text)).rejects.toThrow(
      /Line \d+, SOLID_Create_Protrusion_Extrude "Pad.1".*"2,5"/,
    );
  });

  it('reads the same as Windows saves it', async () => {
    const text = macro(block).replaceAll('Pad.1', '돌출').replaceAll('\n', '\r\n');
    const wide = Buffer.from(`\uFEFF${text.replace("'1.0' ", "'1.0' encoding='UTF-16'")}`, 'utf16le');
    const [before, ...rest] = text
      .replace("'1.0' ", "'1.0' encoding='EUC-KR'")
      .split('돌출')
      .map((piece) => Buffer.from(piece));
    const korean = Buffer.concat([
      before,
      ...rest.flatMap((piece) => [Buffer.from('b5b9c3e2', 'hex'), piece]),
    ]);
    for (const bytes of [Buffer.from(`\uFEFF${text}`), wide, Buffer.from(wide).swap16(), korean]) {
      const { volume, features } = await built(bytes);
      expect([volume, features[1].name]).toEqual([expect.closeTo(BLOCK, 4), '돌출']);
    }
  });

  it('never fetches an external entity', async () => {
    let requests = 0;
    const server = createServer((_request, response) => response.end(String(++requests)));
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    const url = `http://127.0.0.1:${server.address().port}/`;
    const declared = macro(block).replace(
      '?>',
      `?><!DOCTYPE MACRO_PARAMETRICS SYSTEM "${url}" [<!ENTITY far SYSTEM "${url}">]>`,
    );
    expect((await built(declared)).volume).toBeCloseTo(BLOCK, 4);
    await expect(readFile('part.xml', declared.replace('>20<', '>&far;<'))).rejects.toThrow(/entity/);
    await new Promise((resolve) => server.close(resolve));
    expect(requests).toBe(0);
  });
});

describe.each(['inksolid', 'neutral', 'step112', 'catia'])('names in %s', (format) => {
  it.each(['say "hi", it\'s <b> & \\X2\\', 'two\nlines', '돌출 𝄞'])(
    'come back as the text %j',
    async (name) => {
      const [profile, pad] = padded();
      const { part } = await roundTrip(
        historyOf(profile, { ...pad, name }, samples['a draft, a lift and a shell'].features[3]),
        format,
      );
      expect(part.history.features[1].name).toBe(name);
      expect(buildHistory(part.history).report.volume).toBeCloseTo(96 * 56 * 20, 4);
    },
  );
});
