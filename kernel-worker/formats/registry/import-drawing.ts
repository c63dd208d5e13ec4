/** The reader of `.dxf` files: a solid if the sheet has several views, and otherwise a sketch. */
import { partOf } from '../../../shared/history/history.ts';
import type { Translation } from '../../../shared/protocol/formats.ts';
import { readDxf } from '../dxf/read-dxf.ts';
import type { Reader } from '../common/import-source.ts';
import { reconstruct } from '../../analysis/reconstruction/reconstruct.ts';

/** DXF is the only format that a drawing is read from. */
export const readDrawing = readDxf;

export const importDrawing: Reader = (source) => {
  const { features, warnings } = reconstruct(
    readDrawing(source.bytes, source.options.units),
    undefined,
    source,
  );
  const translations = features.map(({ id, name }): Translation => ({ id, name, fidelity: 'editable' }));
  return { part: partOf(source.name, { features }), translations, warnings };
};
