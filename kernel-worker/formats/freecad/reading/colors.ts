/** Reads a document's colours, which are stored in its view settings. */
import { InputError } from '../../../../shared/result.ts';
import { viewOf } from '../../common/bytes.ts';
import { type Archive } from './archive.ts';
import { childOf, childrenOf, numberAt, parseRoot, propertiesOf, type XmlElement } from './xml.ts';

/** FreeCAD's default greys, in 0.20 and in 1.x. */
const UNCOLOURED = ['#cccccc', '#cccce6', '#727980'];
/** The byte range of the first material's diffuse colour. It follows the list's length and the ambient colour. */
const DIFFUSE = { at: 8, end: 12 };

/** Red, green, blue and opacity in one number. From 1.0 it is part of a material. */
function packedColor(view: XmlElement, archive: Archive): number | undefined {
  const properties = propertiesOf(view);
  const materials = archive.get(properties.get('ShapeAppearance')?.attributes.file ?? '');
  if (materials && materials.length >= DIFFUSE.end) return viewOf(materials).getUint32(DIFFUSE.at, true);
  return properties.has('ShapeColor') ? numberAt(properties.get('ShapeColor'), 'value') : undefined;
}

/** Returns the colours by object name. If the view settings are damaged, only the colours are lost. */
export function readColors(archive: Archive): Map<string, string> {
  const colors = new Map<string, string>();
  const bytes = archive.get('GuiDocument.xml');
  try {
    const root = bytes && parseRoot('GuiDocument.xml', bytes);
    for (const view of childrenOf(childOf(root, 'ViewProviderData'), 'ViewProvider')) {
      const packed = packedColor(view, archive);
      if (packed === undefined) continue;
      const color = `#${(packed >>> 8).toString(16).padStart(6, '0')}`;
      if (!UNCOLOURED.includes(color)) colors.set(view.attributes.name ?? '', color);
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return colors;
}
