/** A curved arrow revolves a profile about its sketch's centre line. */
import type { Camera } from '../../geometry/camera.ts';
import { findRegions } from '../../geometry/regions/find.ts';
import { resolveProfile } from '../../geometry/regions/profile.ts';
import { outlineOf, pointInside } from '../../geometry/regions/region.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import type { Edit } from '../../history/edits.ts';
import { leavesOnOneSide } from '../../sketching/turning-axis.ts';
import { linesAmong, listed, type NamedLine } from '../beautify/drawing.ts';
import type { ArrowReading } from '../recognition/reading.ts';
import { adding, type Meaning } from './interpretation.ts';
import { profileAt, profileFields, type Profile } from './regions.ts';
import type { Scene } from './scene.ts';
import { toScreen } from './surfaces.ts';

/** A curved arrow is often drawn around the axis, clear of the profile. It then means the whole active sketch. */
function wholeSketch({ sketches, focus }: Scene): Profile | undefined {
  const sketch = sketches.find(({ feature }) => feature.id === focus.sketch) ?? sketches.at(-1);
  const [region] = sketch ? findRegions(sketch.curves) : [];
  return sketch && region && { sketch, refs: [], at: pointInside(region) };
}

/**
 * Chooses among the lines that have the whole profile on one side. A centre line comes first. Next is a line that bounds
 * no region, which is how a centre line is drawn by hand. Last is the edge of the profile that is nearest to the arrow.
 */
function axisOf(
  { sketch, refs }: Profile,
  near: Vec2,
  camera: Camera,
): (NamedLine & { readonly isLooseLine: boolean }) | undefined {
  const regions = resolveProfile(sketch.curves, refs);
  if (!regions.ok) return undefined;
  const corners = regions.value.flatMap((region) => outlineOf(region).outer);
  const bounding = new Set(findRegions(sketch.curves).flatMap(({ outer }) => outer.map(({ id }) => id)));
  const rank = ({ id }: NamedLine) =>
    sketch.curves[id]?.role === 'centerline' ? 0 : bounding.has(id) ? 2 : 1;
  const pixels = ({ line }: NamedLine) =>
    v2.distanceToSegment(
      toScreen(camera, sketch.frame, line.start),
      toScreen(camera, sketch.frame, line.end),
      near,
    );
  const [axis] = linesAmong(listed(sketch.curves).filter(({ curve }) => !curve.source))
    .filter(({ line }) => leavesOnOneSide(line, corners))
    .sort((a, b) => rank(a) - rank(b) || pixels(a) - pixels(b));
  return axis && { ...axis, isLooseLine: rank(axis) === 1 };
}

export function turn(arrow: ArrowReading, camera: Camera, scene: Scene): Meaning[] {
  const profile = profileAt(arrow.tail, camera, scene) ?? wholeSketch(scene);
  const axis = profile && axisOf(profile, v2.midpoint(arrow.tail, arrow.tip), camera);
  if (!axis) return [];
  const { id } = profile.sketch.feature;
  const edits: Edit[] = axis.isLooseLine
    ? [{ op: 'put', id, field: 'curves', key: axis.id, value: { ...axis.line, role: 'centerline' } }]
    : [];
  const fields = { ...profileFields(profile), axis: { kind: 'curve', sketch: id, curve: axis.id } } as const;
  const revolve = (operation: 'add' | 'cut', label: string) =>
    adding(
      scene,
      'revolve',
      'Revolve',
      { ...fields, operation },
      { edits, frame: profile.sketch.frame, label },
    );
  return [
    ...revolve('add', 'Revolve'),
    ...(scene.bodies.length > 0 ? revolve('cut', 'Revolve and cut') : []),
  ];
}
