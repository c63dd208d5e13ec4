/** Makes a sketch for a profile that is not a sketch in FreeCAD, such as a Draft wire or a face of another body. */
import { leastBy } from '../../../../shared/collections.ts';
import { heightAbove, uprightFrame, type Frame } from '../../../../shared/geometry/frame.ts';
import { LENGTH_TOLERANCE } from '../../../../shared/geometry/tolerances.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import { storedElements, type StoredElement } from '../../../occt/exchange/stored-shape.ts';
import type { Link } from './document.ts';
import { projection } from './external-geometry.ts';
import { Unreadable } from './document-history.ts';
import { elementsOf } from './picks.ts';
import { frameOf } from './placement.ts';
import { planeAt } from './planes.ts';
import type { Reading } from './reading.ts';

const NOT_TRACEABLE = 'Its profile is neither a sketch nor lines and arcs in one plane.';

function edgesOf(link: Link): StoredElement[] {
  if (link.elements.length > 0) return elementsOf(link).flatMap((element) => element.boundary ?? element);
  const bytes = link.object.shape();
  return bytes ? storedElements(bytes, 'edge') : [];
}

/** Returns a frame whose plane contains all the points. It has the object's normal if possible. */
function frameThrough(points: readonly Vec3[], link: Link): Frame | undefined {
  const [origin] = points;
  if (!origin) return undefined;
  const offsets = points.map((point) => v3.sub(point, origin));
  const longest = (vectors: readonly Vec3[]) => leastBy(vectors, (vector) => -v3.length(vector))!;
  const reach = longest(offsets);
  const across = longest(offsets.map((offset) => v3.cross(reach, offset)));
  const normal = [frameOf(link.object.placement).normal, v3.normalize(across)].find((each) =>
    points.every((point) => Math.abs(heightAbove({ origin, normal: each }, point)) < LENGTH_TOLERANCE.kernel),
  );
  return normal && uprightFrame({ origin, normal });
}

export function traceSketch(reading: Reading, link: Link): FeatureId {
  const { builder } = reading;
  const edges = edgesOf(link);
  const frame = frameThrough(
    edges.flatMap(({ samples }) => samples),
    link,
  );
  if (!frame) throw new Unreadable(NOT_TRACEABLE);
  const curves = edges.map((edge, index) => {
    const curve = projection(edge, frame);
    if (!curve) throw new Unreadable(NOT_TRACEABLE);
    return [`g${index + 1}`, curve] as const;
  });
  builder.remark('approximated', `"${link.object.label}" is copied as a sketch, without its own settings.`);
  const support = planeAt(reading, frame);
  return builder.add('sketch', link.object.label, { support, frame, curves: Object.fromEntries(curves) });
}
