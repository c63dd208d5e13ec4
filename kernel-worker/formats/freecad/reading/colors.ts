/** The colours that a document was saved with, which live beside it in the settings of its view. */
import { InputError } from '../../../../shared/result.ts';
import { viewOf } from '../../common/bytes.ts';
import { type Archive } from './archive.ts';
import { childOf, childrenOf, numberAt, parseRoot, propertiesOf, type XmlElement } from './xml.ts';

/** FreeCAD's greys for an object that nobody has coloured, in 0.20 and in 1.x. */
const UNCOLOURED = ['#cccccc', '#cccce6', '#727980'];
/** A list of materials begins with its length, and then the ambient and diffuse colours of the first. */
const DIFFUSE = { at: 8, end: 12 };

/** Red, green, blue and opacity in one number. From 1.0 it is part of a material. */
function packedColor(view: XmlElement, archive: Archive): number | undefined {
  const properties = propertiesOf(view);
  const materials = archive.get(properties.get('ShapeAppearance')?.attributes.file ?? '');
  if (materials && materials.length >= DIFFUSE.end) return viewOf(materials).getUint32(DIFFUSE.at, true);
  return properties.has('ShapeColor') ? numberAt(properties.get('ShapeColor'), 'value') : undefined;
}

/** By object name. A damaged view costs the colours alone. */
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
