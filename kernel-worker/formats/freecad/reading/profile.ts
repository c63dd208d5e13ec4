/** Finds the sketch and the regions of a feature's profile, also through binders and picked edges. */
import { originFrames, toLocal, type Frame } from '../../../../shared/geometry/frame.ts';
import { findRegions } from '../../../../shared/geometry/regions/find.ts';
import { referTo } from '../../../../shared/geometry/regions/picks.ts';
import type { Vec2 } from '../../../../shared/geometry/vec2.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import { pointInside, type RegionRef } from '../../../../shared/geometry/regions/region.ts';
import { storedElements, type StoredElement } from '../../../occt/exchange/stored-shape.ts';
import type { DocumentObject, Link } from './document.ts';
import { Unreadable } from './document-history.ts';
import { elementsOf } from './picks.ts';
import type { Reading } from './reading.ts';
import { readCurves } from './sketch-curves.ts';
import { sketchBehind } from './structure.ts';
import { traceSketch } from './traced-sketch.ts';

const INTERNAL_FACE = /^InternalFace(\d+)$/;

export interface Profile {
  readonly sketch: FeatureId;
  readonly regions: Record<string, RegionRef>;
}

export const profileLinkOf = (feature: DocumentObject): Link | undefined =>
  feature.link('Profile') ?? feature.link('Sketch');

/** Whether a ray from the point crosses the polylines an odd number of times. */
function isInside([x, y]: Vec2, polylines: readonly (readonly Vec2[])[]): boolean {
  const crossings = polylines.flatMap((points) =>
    points.slice(1).filter(([bx, by], index) => {
      const [ax, ay] = points[index]!;
      return ay > y !== by > y && ax + ((y - ay) / (by - ay)) * (bx - ax) > x;
    }),
  );
  return crossings.length % 2 === 1;
}

export function sketchOf(reading: Reading, link: Link | undefined): FeatureId {
  if (!link) throw new Unreadable('Its sketch is missing.');
  const behind = sketchBehind(link)?.sketch;
  if (!behind) return traceSketch(reading, link);
  if (readCurves(behind).some(({ isFitted, isConstruction }) => isFitted && !isConstruction))
    throw new Unreadable('Its sketch has a curve that Inksolid can only approximate.');
  const sketch = reading.references.get(behind);
  if (!sketch) throw new Unreadable('Its sketch cannot be read.');
  return sketch;
}

/** The outlines of what a link picks, in the sketch's coordinates. */
function outlinesOf(link: Link, frame: Frame): Vec2[][] {
  // From FreeCAD 1.1, a profile may be some regions of a sketch. These are stored separately, in sketch coordinates.
  const regions = link.elements.flatMap((element) => Number(INTERNAL_FACE.exec(element)?.[1]) || []);
  const bytes = link.object.shape(regions.length > 0 ? 'InternalShape' : 'Shape');
  if (!bytes) throw new Unreadable('Its profile cannot be read.');
  const flattened = (edges: readonly StoredElement[], onto: Frame) =>
    edges.map(({ samples }) => samples.map((point) => toLocal(onto, point)));
  if (regions.length > 0)
    return flattened(
      storedElements(bytes, 'face', regions).flatMap(({ boundary = [] }) => boundary),
      originFrames.XY,
    );
  const picked = elementsOf(link).filter(({ kind }) => kind === 'edge');
  return flattened(picked.length > 0 ? picked : storedElements(bytes, 'edge'), frame);
}

export function profileOf(reading: Reading, link: Link | undefined): Profile {
  const sketch = sketchOf(reading, link);
  const behind = link && sketchBehind(link);
  const hasEllipticArc = behind && readCurves(behind.sketch).some(({ ends }) => ends);
  if (!behind || (behind.isWhole && !hasEllipticArc)) return { sketch, regions: {} };
  const solved = reading.builder.traceOf(sketch).sketch;
  if (!solved) throw new Unreadable('Its profile cannot be read.');
  const outlines = outlinesOf(link, solved.frame);
  const regions = findRegions(solved.curves).flatMap((region, index) => {
    const at = pointInside(region);
    return isInside(at, outlines) ? [[`r${index + 1}`, referTo(region, at)] as const] : [];
  });
  return { sketch, regions: Object.fromEntries(regions) };
}
