/** The lines, triangles and dots that stand for something selectable. */
import { toWorld } from '../../shared/geometry/frame.ts';
import { resolveProfile } from '../../shared/geometry/regions/profile.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import type { FeatureId } from '../../shared/history/ids.ts';
import type { Datum, Model } from '../../shared/protocol/model.ts';
import { curveNamed, positionOf } from '../../shared/history/sketch-operands.ts';
import { indexOf } from '../room/model-index.ts';
import type { Selectable, SelectableOf } from '../room/selection.ts';
import type { Sketches } from '../room/sketches.ts';
import { OUTLINE_TRIANGLES } from './datums.ts';
import { outlineOfDatum } from '../room/datum-outline.ts';
import { curvePoints, regionTriangles, shapesOfSketch, type Triangles } from './sketch-shapes.ts';

export interface Shapes {
  readonly lines?: readonly ArrayLike<number>[];
  readonly patches?: readonly Triangles[];
  readonly dots?: readonly Vec3[];
}

export const coordinatesOf = ({ lines = [], patches = [], dots = [] }: Shapes): ArrayLike<number>[] => [
  ...lines,
  ...patches.map(({ positions }) => positions),
  ...dots,
];

function shapesOfDatum(datum: Datum, model: Model): Shapes {
  const positions = outlineOfDatum(datum, model).flat();
  return {
    lines: [positions],
    patches: datum.kind === 'plane' ? [{ positions, indices: OUTLINE_TRIANGLES }] : [],
  };
}

function shapesOfFeature(id: FeatureId, model: Model, sketches: Sketches): Shapes {
  const [sketch, datum] = [sketches.get(id), model.datums[id]];
  if (sketch) return { lines: shapesOfSketch(sketch).curves.map(({ points }) => points) };
  if (datum) return shapesOfDatum(datum, model);
  const patches = indexOf(model).facesMadeBy(id);
  return patches.length > 0 ? { patches } : shapesOf({ kind: 'body', id }, model, sketches);
}

function shapesOfCurve(item: SelectableOf<'curve'>, sketches: Sketches): Shapes {
  const sketch = sketches.get(item.sketch);
  const curve = sketch && curveNamed(sketch.curves, item.curve);
  if (!sketch || !curve) return {};
  const point = positionOf(sketch.curves, item);
  return point ? { dots: [toWorld(sketch.frame, point)] } : { lines: [curvePoints(sketch.frame, curve)] };
}

/** An item that the model no longer has gives no shapes. */
export function shapesOf(item: Selectable, model: Model, sketches: Sketches): Shapes {
  switch (item.kind) {
    case 'face': {
      const face = indexOf(model).faces.get(item.name);
      return face ? { patches: [face] } : {};
    }
    case 'edge': {
      const edge = indexOf(model).edges.get(item.name);
      return edge ? { lines: [edge.points] } : {};
    }
    case 'vertex': {
      const vertex = indexOf(model).vertices.get(item.name);
      return vertex ? { dots: [vertex.at] } : {};
    }
    case 'body': {
      const body = model.bodies.find(({ id }) => id === item.id);
      return {
        patches: body?.faces,
        lines: body?.edges.filter(({ faces }) => faces.length === 0).map(({ points }) => points),
      };
    }
    case 'region': {
      const sketch = sketches.get(item.sketch);
      const regions = sketch && resolveProfile(sketch.curves, [item.ref]);
      return sketch && regions?.ok
        ? { patches: regions.value.map((region) => regionTriangles(sketch.frame, region)) }
        : {};
    }
    case 'curve':
      return shapesOfCurve(item, sketches);
    case 'feature':
      return shapesOfFeature(item.id, model, sketches);
  }
}
