/** A sketch for a profile that FreeCAD has as something else, such as a Draft wire or the face of another body. */
import { leastBy } from '../../../../shared/collections.ts';
import { heightAbove, uprightFrame, type Frame } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import { storedElements, type StoredElement } from '../../../occt/exchange/stored-shape.ts';
import { SAME_PLACE } from './attachment.ts';
import type { Link } from './document.ts';
import { projection } from './external-geometry.ts';
import { Unreadable } from './ledger.ts';
import { elementsOf } from './picks.ts';
import { frameOf } from './placement.ts';
import { planeAt } from './planes.ts';
import type { Reading } from './reading.ts';

const NOT_TRACEABLE = 'It is made from neither a sketch nor flat lines and arcs.';

function edgesOf(link: Link): StoredElement[] {
  if (link.elements.length > 0) return elementsOf(link).flatMap((element) => element.boundary ?? element);
  const bytes = link.object.shape();
  return bytes ? storedElements(bytes, 'edge') : [];
}

/** The frame that holds all the points, facing as the object does where that is possible. */
function frameThrough(points: readonly Vec3[], link: Link): Frame | undefined {
  const [origin] = points;
  if (!origin) return undefined;
  const offsets = points.map((point) => v3.sub(point, origin));
  const longest = (vectors: readonly Vec3[]) => leastBy(vectors, (vector) => -v3.length(vector))!;
  const reach = longest(offsets);
  const across = longest(offsets.map((offset) => v3.cross(reach, offset)));
  const normal = [frameOf(link.object.placement).normal, v3.normalize(across)].find((each) =>
    points.every((point) => Math.abs(heightAbove({ origin, normal: each }, point)) < SAME_PLACE),
  );
  return normal && uprightFrame({ origin, normal });
}

export function traceSketch(reading: Reading, link: Link): FeatureId {
  const { ledger } = reading;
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
  ledger.remark('approximated', `"${link.object.label}" is traced as a sketch, without its own settings.`);
  const support = planeAt(reading, frame);
  return ledger.add('sketch', link.object.label, { support, frame, curves: Object.fromEntries(curves) });
}
