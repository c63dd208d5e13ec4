/** Helpers for the XML in FreeCAD's documents. The parser fetches nothing and expands no custom entity. */
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import type { Vec2 } from '../../../../shared/geometry/vec2.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import { InputError, messageOf } from '../../../../shared/result.ts';
import { decodeText } from '../../../../shared/text.ts';

export type { XmlElement };

export function parseRoot(name: string, bytes: Uint8Array): XmlElement | undefined {
  const text = decodeText(bytes);
  try {
    return parseXml(text).root ?? undefined;
  } catch (error) {
    const cause = error instanceof RangeError ? 'it is nested too deeply' : messageOf(error).split('\n')[0];
    throw new InputError(`The ${name} in this FreeCAD document is damaged: ${cause}.`);
  }
}

export const childrenOf = (parent: XmlElement | undefined, tag?: string): XmlElement[] =>
  parent?.children.filter(
    (child): child is XmlElement => child instanceof XmlElement && (tag === undefined || child.name === tag),
  ) ?? [];

export const childOf = (parent: XmlElement | undefined, tag?: string): XmlElement | undefined =>
  childrenOf(parent, tag)[0];

export function numberAt(element: XmlElement | undefined, attribute: string, fallback = 0): number {
  const value = Number(element?.attributes[attribute] ?? fallback);
  return Number.isFinite(value) ? value : fallback;
}

/** Reads a point from attributes such as `CenterX` and `CenterY`. */
export const pointAt = (element: XmlElement, prefix = ''): Vec2 => [
  numberAt(element, `${prefix}X`),
  numberAt(element, `${prefix}Y`),
];

/** Reads a vector from attributes such as `CenterX`, `CenterY` and `CenterZ`. */
export const vectorAt = (element: XmlElement | undefined, prefix: string): Vec3 => [
  numberAt(element, `${prefix}X`),
  numberAt(element, `${prefix}Y`),
  numberAt(element, `${prefix}Z`),
];

/** An object's properties, by name: the element that holds each one's value. */
export const propertiesOf = (owner: XmlElement): Map<string, XmlElement | undefined> =>
  new Map(
    childrenOf(childOf(owner, 'Properties'), 'Property').map((each) => [
      each.attributes.name ?? '',
      childOf(each),
    ]),
  );
