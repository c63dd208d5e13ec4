import { expect, it } from 'vitest';
import { formatOfContent } from '../../../../kernel-worker/formats/registry/import-detection.ts';
import { encodeText } from '../../../../shared/text.ts';

it.each(['\n', '\r\n', '\r'])('knows DXF that opens with comments, with the line ending %j', (ending) => {
  const lines = ['999', 'dxflib 3.17', '999', '', '  0', 'SECTION', '  2', 'HEADER'];
  expect(formatOfContent(encodeText(lines.join(ending)))).toBe('dxf');
});

it.each([' ', '\n', ' \n'])('takes a long list of 999s parted by %j for no format', (space) => {
  expect(formatOfContent(encodeText(`999${space}`.repeat(1000)))).toBeUndefined();
});
