/** The tables that a DXF 2000 file must have, with our layers, line types and dimension style. */
import { sum } from '../../../shared/collections.ts';
import type { Box } from '../../../shared/geometry/box.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import { sizeOf } from '../../analysis/drawing/traces.ts';
import { NO_OWNER, section, subclass, tag, tags, type Handles, type Tags } from './record-writer.ts';

export const STANDARD = 'Standard';
export const layers = { visible: 'Visible', hidden: 'Hidden', cut: 'Cut', dimensions: 'Dimensions' } as const;

export interface BlockRecord {
  readonly name: string;
  readonly handle: string;
}

interface Entry {
  readonly name: string;
  readonly content?: Tags;
  readonly handle?: string;
}

function table(handles: Handles, type: string, recordClass: string, entries: readonly Entry[]): Tags {
  const own = handles.next();
  const records = entries.map(
    ({ name, content = '', handle }) =>
      handles.open(type, own, handle) +
      subclass('SymbolTableRecord') +
      subclass(`${recordClass}TableRecord`) +
      tags(type === 'BLOCK_RECORD' ? { 2: name } : { 2: name, 70: 0 }) +
      content,
  );
  return [
    tags({ 0: 'TABLE', 2: type, 5: own, 330: NO_OWNER }),
    subclass('SymbolTable'),
    tag(70, entries.length),
    type === 'DIMSTYLE' ? subclass('DimStyleTable') : '',
    ...records,
    tag(0, 'ENDTAB'),
  ].join('');
}

function lineType(name: string, dashes: readonly number[] = []): Entry {
  const length = sum(dashes, (dash) => Math.abs(dash));
  const pattern = dashes.map((dash) => tag(49, dash) + tag(74, 0)).join('');
  return { name, content: tags({ 3: name, 72: 65, 73: dashes.length }) + tag(40, length) + pattern };
}

export interface TableContents {
  readonly blocks: readonly BlockRecord[];
  readonly extent: Box;
  readonly textHeight: number;
  readonly plotStyle: string;
}

export function writeTables(
  handles: Handles,
  { blocks, extent, textHeight, plotStyle }: TableContents,
): Tags {
  /** The weight is in hundredths of a millimetre. */
  const layer = (name: string, type: string, weight: number): Entry => ({
    name,
    content: tags({ 6: type, 62: 7, 370: weight, 390: plotStyle }),
  });
  const [x, y] = v2.midpoint(...extent);
  const wholeSheet = tag(12, x) + tag(22, y) + tags({ 40: Math.max(...sizeOf(extent)), 41: 1 });
  return section(
    'TABLES',
    table(handles, 'VPORT', 'Viewport', [{ name: '*Active', content: wholeSheet }]),
    table(handles, 'LTYPE', 'Linetype', [
      ...['ByBlock', 'ByLayer', 'Continuous'].map((name) => lineType(name)),
      lineType('HIDDEN', [0.8 * textHeight, -0.3 * textHeight]),
    ]),
    table(handles, 'LAYER', 'Layer', [
      layer('0', 'Continuous', 25),
      layer(layers.visible, 'Continuous', 50),
      layer(layers.hidden, 'HIDDEN', 25),
      layer(layers.cut, 'Continuous', 0),
      layer(layers.dimensions, 'Continuous', 18),
    ]),
    table(handles, 'STYLE', 'TextStyle', [{ name: STANDARD, content: tags({ 3: 'txt', 40: 0, 41: 1 }) }]),
    table(handles, 'VIEW', 'View', []),
    table(handles, 'UCS', 'UCS', []),
    table(handles, 'APPID', 'RegApp', [{ name: 'ACAD' }]),
    table(handles, 'DIMSTYLE', 'DimStyle', [
      { name: STANDARD, content: tags({ 41: textHeight, 77: 1, 78: 8, 140: textHeight, 271: 2 }) },
    ]),
    table(handles, 'BLOCK_RECORD', 'Block', blocks),
  );
}
