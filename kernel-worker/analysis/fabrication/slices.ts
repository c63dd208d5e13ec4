/** Cuts a part that stands on the bed into layers of closed contours. */
import type { Manifold } from 'manifold-3d';
import type { Layer } from '../../../shared/fabrication/analyses.ts';
import { LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import { InputError } from '../../../shared/result.ts';
import { coordinatesOf, rounded } from '../../mesh/float-text.ts';
import { Scope } from '../../mesh/manifold.ts';

const MOST_LAYERS = 10_000;

function layerAt(part: Manifold, z: number): Layer {
  using scope = new Scope();
  // A flat wall has two triangles, whose shared edge would add a point to every contour.
  const section = scope.own(scope.own(part.slice(z)).simplify(LENGTH_TOLERANCE.touching));
  return { z: rounded(z), area: section.area(), contours: section.toPolygons().map(coordinatesOf) };
}

/** Cuts each layer at its middle. A part that is thinner than one layer is cut once, at its own middle. */
export function sliceLayers(
  part: Manifold,
  layerHeight: number,
  onProgress?: (fraction: number) => void,
): Layer[] {
  const height = part.boundingBox().max[2];
  const count = Math.ceil(rounded(height / layerHeight) - 0.5);
  if (count < 1) return [layerAt(part, height / 2)];
  if (count > MOST_LAYERS)
    throw new InputError(
      `Layers of ${layerHeight} mm would number ${count.toLocaleString('en')}, and the limit is ${MOST_LAYERS.toLocaleString('en')}. Make them thicker.`,
    );
  return Array.from({ length: count }, (_, layer) => {
    if (layer % Math.ceil(count / 20) === 0) onProgress?.(layer / count);
    return layerAt(part, (layer + 0.5) * layerHeight);
  });
}
