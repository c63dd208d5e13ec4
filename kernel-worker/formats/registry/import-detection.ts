/** Detects a file's format from its first bytes, for files whose name does not identify it. */
import type { Format } from '../../../shared/protocol/formats.ts';
import { isExactBinaryStl } from '../stl/layout.ts';

/** FreeCAD's own documents are read, but never written. */
export type ImportFormat = Format | 'fcstd';

const HEAD_BYTES = 8192;

/** The first that matches decides. */
const SIGNATURES: readonly (readonly [RegExp, ImportFormat])[] = [
  [/^PK[^]*Document\.xml/, 'fcstd'],
  [/^\s*\{[^]*"format"\s*:\s*"inksolid"/, 'inksolid'],
  [/<(\w+:)?MACRO_PARAMETRICS/i, 'neutral'],
  [/FILE_SCHEMA[\s(]*'\w*PROCEDURAL/i, 'step112'],
  [/^\s*ISO-10303-21[^]*=\s*CREATE_/i, 'step112'],
  [/^\s*ISO-10303-21[^]*FILE_SCHEMA/i, 'step'],
  [/\bSub\s+CATMain\b/i, 'catia'],
  [/^#VRML/, 'vrml'],
  [/^.{72}S[ 0]{6}1/, 'iges'],
  [/^AutoCAD Binary DXF|^\s*(999 *\n.*\n *)*0\s+SECTION/, 'dxf'],
  [/^\s*solid\b[^]*\bfacet\b/i, 'stl'],
];

export function formatOfContent(bytes: Uint8Array): ImportFormat | undefined {
  // Every signature is ASCII, so removing zeros and high bytes also handles UTF-16 and byte-order marks.
  const head = String.fromCharCode(
    ...bytes.subarray(0, HEAD_BYTES).filter((byte) => byte > 0 && byte < 0x80),
  ).replace(/\r\n?/g, '\n');
  return isExactBinaryStl(bytes) ? 'stl' : SIGNATURES.find(([signature]) => signature.test(head))?.[1];
}
