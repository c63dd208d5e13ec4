/** The text of KAIST's persistent names: `basic:split:merge` for a face, and `face#face` for an edge. */
import type { Vec3 } from '../../../shared/geometry/vec3.ts';

/** A face's number among the faces that share its basic name, counted from 1, and the number of those faces. */
export type SplitNumbers = readonly [index: number, total: number];

export interface TranscadFace {
  /** Its own basic name, then those of the faces that were merged into it. */
  readonly basics: readonly string[];
  /** Undefined for a face that is not split. */
  readonly split?: SplitNumbers;
}

const NUMBER = String.raw`\s*(-?[\d.]+)\s*`;
const LISTED_POINT = new RegExp(String.raw`\(${NUMBER},${NUMBER},${NUMBER}\)`, 'g');

/** The name of a shell's face, or of a copy, holds another whole name in braces. */
function splitOutsideBraces(text: string, separator: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const character of text) {
    if (character === '{' || character === '}') depth += character === '{' ? 1 : -1;
    if (character === separator && depth === 0) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return parts;
}

export function parseEntity(entity: string): TranscadFace[] {
  return splitOutsideBraces(entity, '#').map((face) => {
    const [basic = '', split = '', merge = ''] = splitOutsideBraces(face.trim(), ':');
    const absorbed = splitOutsideBraces(merge, ';').filter((name) => name.includes(','));
    const [index = 0, total = 0] = split.split(',').map(Number);
    return { basics: [basic, ...absorbed], ...(index > 0 && { split: [index, total] as const }) };
  });
}

export function formatFace({ basics: [basic, ...absorbed], split = [0, 0] }: TranscadFace): string {
  return `${basic}:${split.join(',')}:${absorbed.length};${absorbed.join(';') || 0}`;
}

/** TransCAD has a second way of naming, by corners: `FACE,4,Pad1,(0.00,0.00,20.00),…` and `EDGE,START,…,END,…`. */
export function cornersOf(entity: string): Vec3[] {
  const [corners = ''] = /^(FACE|EDGE)\s*,/.test(entity) ? entity.split(',CENTER,') : [];
  return [...corners.matchAll(LISTED_POINT)].map(([, x, y, z]): Vec3 => [Number(x), Number(y), Number(z)]);
}
