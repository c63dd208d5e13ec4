/** Common materials, with typical densities in grams per cubic centimetre. */
import type { History } from '../history/history.ts';
import type { BodyModel } from '../protocol/model.ts';

export const densities = {
  PLA: 1.24,
  PETG: 1.27,
  ABS: 1.04,
  Nylon: 1.14,
  Acrylic: 1.18,
  'Birch plywood': 0.68,
  Aluminium: 2.7,
  Titanium: 4.51,
  Steel: 7.85,
  'Stainless steel': 8,
  Brass: 8.5,
  Copper: 8.96,
} as const;

export type Material = keyof typeof densities;

function materialNamed(text: string | undefined): Material | undefined {
  const name = text?.trim().toLowerCase().replace('aluminum', 'aluminium');
  return (Object.keys(densities) as Material[]).find((material) => material.toLowerCase() === name);
}

/** The material of a cell overrides that of its body. Volume without a listed material has the key `undefined`. */
export function volumesByMaterial(
  bodies: readonly Pick<BodyModel, 'id' | 'volume' | 'cells'>[],
  styles: History['bodies'],
): Map<Material | undefined, number> {
  const volumes = new Map<Material | undefined, number>();
  for (const body of bodies) {
    const pieces = body.cells.length > 0 ? body.cells : [{ volume: body.volume, material: undefined }];
    for (const piece of pieces.filter(({ volume }) => volume > 0)) {
      const material = materialNamed(piece.material ?? styles[body.id]?.material);
      volumes.set(material, (volumes.get(material) ?? 0) + piece.volume);
    }
  }
  return volumes;
}

const CUBIC_MM_PER_CM = 1000;

export const gramsOf = (cubicMillimetres: number, density: number): number =>
  (cubicMillimetres / CUBIC_MM_PER_CM) * density;
