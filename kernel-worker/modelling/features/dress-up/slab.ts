/** The solid between two offsets of a sheet. Both thicken and push/pull build one. */
import { leastBy } from '../../../../shared/collections.ts';
import { heightAbove } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import { allOk, fail, ok, type Result } from '../../../../shared/result.ts';
import { called, nameShape, type NamedShape, type Naming } from '../../naming/named-shape.ts';
import type { Origins } from '../../naming/origins.ts';
import type { Edge, Face } from '../../../occt/elements.ts';
import { curveOf, normalAlong, pointAlong, surfaceOf } from '../../../occt/geometry.ts';
import { distanceTo } from '../../../occt/measure.ts';
import { offsetShape } from '../../../occt/offsets.ts';
import { findFold } from '../../../occt/offsetting/folds.ts';
import { polygonFace, ruledFace } from '../../../occt/sewing.ts';
import { Shape } from '../../../occt/shape.ts';
import { extrudeShape } from '../../../occt/sweeps.ts';
import { moveShape } from '../../../occt/transforms.ts';
import type { Outcome } from '../builder.ts';
import { COINCIDENT } from '../placement.ts';
import { sewNamed } from '../tools.ts';

/** What to call the faces that come from each face of the sheet, and from each edge of its rim. */
export interface SlabNames {
  start(face: Face): Origins;
  end(face: Face): Origins;
  side(edge: Edge): Origins;
}

const FAILED = 'The faces cannot be offset this far: they would fold or cross. Try a smaller distance.';

const TOO_TIGHT =
  'A face would be offset past its centre of curvature. Try a distance smaller than its radius.';

const rimOf = (sheet: Shape): Edge[] =>
  sheet.edges.filter(
    (edge) =>
      !edge.degenerate &&
      sheet
        .facesAt(edge)
        .flatMap(({ uses }) => uses)
        .filter((use) => use.edge === edge).length === 1,
  );

function flatSlab(
  maker: FeatureId,
  face: Face,
  normal: v3.Vec3,
  [from, to]: readonly [number, number],
  names: SlabNames,
): Result<NamedShape> {
  const moved = moveShape(Shape.compound([face]), { shift: v3.scale(normal, from) });
  const prism = extrudeShape(moved.shape, v3.scale(normal, to - from));
  if (!prism.ok) return prism;
  const { shape, start, end, sides } = prism.value;
  const walls = face.edges.flatMap((edge) =>
    called(sides.get(moved.imagesOf(edge)[0]!) ?? [], names.side(edge)),
  );
  return ok(
    nameShape(maker, shape, [...called(start, names.start(face)), ...called(end, names.end(face)), ...walls]),
  );
}

interface Layer {
  facesFor(face: Face): readonly Face[];
  edgeFor(rim: Edge): Edge | undefined;
}

function layerAt(sheet: Shape, distance: number): Result<Layer> {
  if (distance === 0) {
    // Sewing alters the edges that it is given, and the sheet's own are in the cache.
    const copy = moveShape(sheet, {});
    return ok({ facesFor: (face) => copy.imagesOf(face), edgeFor: (rim) => copy.imagesOf(rim)[0] });
  }
  const offset = offsetShape(sheet, distance);
  if (!offset.ok) return fail(FAILED);
  const rims = rimOf(offset.value.shape);
  const edgeFor = (rim: Edge) => {
    const expected = v3.addScaled(
      pointAlong(rim, 0.5),
      normalAlong(sheet.facesAt(rim)[0]!, rim, 0.5),
      distance,
    );
    return leastBy(rims, (edge) => distanceTo(edge, expected));
  };
  return ok({ facesFor: offset.value.facesFrom, edgeFor });
}

function wallBetween(low: Edge, high: Edge): Face {
  if (curveOf(low).kind !== 'line' || curveOf(high).kind !== 'line') return ruledFace(low, high);
  const [[a, b], [c, d]] = [low.endPoints, high.endPoints];
  const normal = v3.normalize(v3.cross(v3.sub(b, a), v3.sub(c, a)));
  if (Math.abs(heightAbove({ origin: a, normal }, d)) > COINCIDENT) return ruledFace(low, high);
  return polygonFace(v3.dot(v3.sub(b, a), v3.sub(d, c)) > 0 ? [a, b, d, c] : [a, b, c, d]);
}

/** The distances are along the sheet's normal. Where the sheet folds, the slab is mitred. */
export function slabOf(
  maker: FeatureId,
  sheet: Shape,
  span: readonly [from: number, to: number],
  names: SlabNames,
): Outcome<NamedShape> {
  const surface = surfaceOf(sheet.faces[0]!);
  if (sheet.faces.length === 1 && surface.kind === 'plane')
    return flatSlab(maker, sheet.faces[0]!, surface.normal, span, names);
  const fold = span
    .map((distance) => (distance === 0 ? undefined : findFold(sheet.faces, distance)))
    .find((at) => at !== undefined);
  if (fold) return { ...fail(TOO_TIGHT), remedy: { places: [fold] } };
  const layers = allOk(span.map((distance) => layerAt(sheet, distance)));
  if (!layers.ok) return layers;
  const [low, high] = layers.value as [Layer, Layer];
  const walls: [Face, Origins][] = [];
  for (const rim of rimOf(sheet)) {
    const [a, b] = [low.edgeFor(rim), high.edgeFor(rim)];
    if (!a || !b) return fail(FAILED);
    walls.push([wallBetween(a, b), names.side(rim)]);
  }
  const faces: Naming<Face> = [
    ...sheet.faces.flatMap((face) => [
      ...called(low.facesFor(face), names.start(face)),
      ...called(high.facesFor(face), names.end(face)),
    ]),
    ...walls,
  ];
  const sewn = sewNamed(maker, faces);
  return sewn.ok ? sewn : fail(FAILED);
}
