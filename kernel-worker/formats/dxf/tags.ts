/** Splits a DXF file, ASCII or binary, into its pairs of group code and value. */
import { InputError } from '../../../shared/result.ts';
import { decodeText } from '../../../shared/text.ts';

export type Tag = readonly [code: number, value: string | number];

const SENTINEL = 'AutoCAD Binary DXF\r\n\x1a\0';
const HEADER_BYTES = 16_384;
const COMMENT = 999;

const CODE_PAGES: Readonly<Record<string, string>> = {
  866: 'ibm866',
  874: 'windows-874',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
};

/** Returns the file's encoding, if it is known. An unknown one affects only names, so the file is still read. */
function encodingOf(head: string): string | undefined {
  const page = /\$DWGCODEPAGE[^]{1,12}?(?:ANSI_|DOS)(\d+)/i.exec(head)?.[1] ?? '';
  return /^125[0-8]$/.test(page) ? `windows-${page}` : CODE_PAGES[page];
}

function* asciiTags(text: string): Generator<Tag> {
  const lines = text.trimStart().split('\n');
  for (let i = 0; i + 1 < lines.length; i += 2) {
    const code = lines[i]!.trim();
    if (!/^-?\d+$/.test(code)) {
      throw new InputError(
        i === 0
          ? 'This is not a DXF file. A DWG file must be saved as DXF first.'
          : `The DXF file is damaged: line ${i + 1} should hold a group code.`,
      );
    }
    if (Number(code) !== COMMENT) yield [Number(code), lines[i + 1]!.trim()];
  }
}

type Binary = 'text' | 'chunk' | 'double' | 1 | 2 | 4 | 8;

/** What each range of codes holds, by its last code. A number is the width of an integer. */
// prettier-ignore
const BINARY_TYPES: readonly (readonly [last: number, type: Binary])[] = [
  [9, 'text'], [59, 'double'], [79, 2], [99, 4], [109, 'text'], [149, 'double'], [169, 8], [179, 2],
  [239, 'double'], [289, 2], [299, 1], [309, 'text'], [319, 'chunk'], [369, 'text'], [389, 2], [399, 'text'],
  [409, 2], [419, 'text'], [429, 4], [439, 'text'], [459, 4], [469, 'double'], [1003, 'text'], [1004, 'chunk'],
  [1009, 'text'], [1059, 'double'], [1070, 2], [1071, 4],
];

/** Until R13 a code took one byte, and this value announced a longer one. */
const LONG_CODE = 255;

function* binaryTags(file: Uint8Array, encoding: string | undefined): Generator<Tag> {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  let offset = SENTINEL.length;
  const take = (count: number): number => {
    if (count < 0 || offset + count > bytes.length) throw new InputError('The DXF file is cut short.');
    offset += count;
    return offset - count;
  };
  const valueOf = (type: Binary): string | number => {
    if (type === 'double') return bytes.readDoubleLE(take(8));
    if (type === 'chunk') return take(bytes[take(1)]!);
    if (type !== 'text') return bytes.readIntLE(take(type), Math.min(type, 4));
    const end = bytes.indexOf(0, offset);
    return decodeText(bytes.subarray(take(end < 0 ? -1 : end + 1 - offset), end), encoding).trim();
  };
  const hasWideCodes = bytes[offset + 1] === 0;
  while (offset < bytes.length) {
    const narrow = hasWideCodes ? LONG_CODE : bytes[take(1)]!;
    const code = narrow === LONG_CODE ? bytes.readUInt16LE(take(2)) : narrow;
    const type = BINARY_TYPES.find(([last]) => code <= last)?.[1];
    if (!type) throw new InputError(`The DXF file is damaged: ${code} is not a group code.`);
    yield [code, valueOf(type)];
  }
}

export function readTags(bytes: Uint8Array): Iterable<Tag> {
  const head = String.fromCharCode(...bytes.subarray(0, HEADER_BYTES));
  const encoding = encodingOf(head);
  return head.startsWith(SENTINEL) ? binaryTags(bytes, encoding) : asciiTags(decodeText(bytes, encoding));
}
