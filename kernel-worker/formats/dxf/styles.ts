/** Finds the meaning of a line from its line type and its layer. */
import type { LineStyle } from '../../../shared/drawing/sheet.ts';
import type { DxfDocument } from './document.ts';

/** The first match decides. Short words must stand alone, so that `DIMPLE` is not read as `DIM`. */
const LAYER_NAMES: readonly (readonly [RegExp, LineStyle])[] = [
  [/HIDDEN|INVISIBLE|VERDECKT|UNSICHTBAR|CACH[EÉ]|OCULT|NASCOST|НЕВИДИМ|隠れ|かくれ|虚线|\bHID\b/, 'hidden'],
  [/CENT(ER|RE)|MITTEL|ACHSE|ОСЕВ|中心|\b(AXIS|AXES?|EJES?|CL|CEN)\b/, 'centre'],
  [/DIMENSION|DEFPOINTS|HATCH|SCHRAFF|BEMA(SS|ß)|ANNOT|BORDER|TITLE|CONSTRUCTION|РАЗМЕР|寸法/, 'annotation'],
  [/\b(DIMS?|TEXTS?|NOTES?|AUX|RAHMEN|SCHRIFTFELD|HILFSLINIEN?|COTES?|COTAS?|VIEWPORTS?)\b/, 'annotation'],
];

const LINE_TYPE_NAMES: readonly (readonly [RegExp, LineStyle])[] = [
  [/CENT(ER|RE)|DASH_?DOT|CHAIN|MITTE|STRICHPUNKT/, 'centre'],
  [/PHANTOM|DIVIDE|BORDER/, 'annotation'],
  [/HIDDEN|DASH|VERDECKT|STRICH/, 'hidden'],
];

const FROZEN = 1;

const byName = (rules: typeof LAYER_NAMES, name: string) =>
  rules.find(([pattern]) => pattern.test(name))?.[1];

/** Equal dashes mean a hidden line, long and short dashes a centre line, and dots alone an annotation. */
function byPattern(elements: readonly number[]): LineStyle | undefined {
  const dashes = elements.filter((length) => length >= 0);
  if (dashes.length === elements.length || dashes.length === 0) return undefined;
  if (dashes.some((dash) => dash !== dashes[0])) return 'centre';
  return dashes[0] === 0 ? 'annotation' : 'hidden';
}

export function styleOf(document: DxfDocument, layerName: string, lineType: string): LineStyle {
  const layer = document.layers.get(layerName);
  const isOff = layer && (layer.number(62) < 0 || (layer.number(70) & FROZEN) !== 0);
  if (isOff) return 'annotation';
  return (
    byName(LAYER_NAMES, layerName.replace(/[_\d]/g, ' ')) ??
    byName(LINE_TYPE_NAMES, lineType) ??
    byPattern(document.lineTypes.get(lineType)?.numbers(49) ?? []) ??
    'visible'
  );
}
