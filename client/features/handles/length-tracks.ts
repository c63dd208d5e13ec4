/** The straight paths of the handles that drag a feature's lengths. */
import { centreOf } from '../../../shared/geometry/bounds.ts';
import { projectOnto, toWorld, uprightFrame, yAxisOf } from '../../../shared/geometry/frame.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { Evaluated } from '../../../shared/history/evaluate.ts';
import type { Feature, FeatureOf } from '../../../shared/history/feature.ts';
import type { AxisRef, PlaneRef } from '../../../shared/history/references.ts';
import type { Model } from '../../../shared/protocol/model.ts';
import { sizeOf } from '../../room/model-index.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { axisOf, frameOf, middleOfProfile, mouthOfHole } from '../reference-geometry.ts';
import { centreOfOriginals, straight, type Tracks } from './track.ts';

/** The distance from the model's corner to the handles of a move, as a share of the model's size. */
const MOVE_CLEARANCE = 0.2;

function extrudeTracks(extrude: Evaluated<FeatureOf<'extrude'>>, { sketches }: Workspace): Tracks {
  const sketch = sketches.get(extrude.sketch);
  if (!sketch) return {};
  const origin = middleOfProfile(extrude, sketches);
  const share = extrude.extent === 'symmetric' ? 0.5 : 1;
  const step = v3.scale(sketch.frame.normal, extrude.reversed ? -share : share);
  return { depth: straight(origin, step), backDepth: straight(origin, v3.negate(step)) };
}

function holeTracks(hole: Evaluated<FeatureOf<'hole'>>, model: Model): Tracks {
  const mouth = mouthOfHole(hole, model);
  if (!mouth) return {};
  const inwards = v3.negate(mouth.normal);
  const sideways = v3.negate(yAxisOf(mouth));
  return {
    radius: straight(mouth.origin, mouth.x),
    depth: straight(mouth.origin, inwards),
    headRadius: straight(mouth.origin, sideways),
    headDepth: straight(v3.addScaled(mouth.origin, sideways, -hole.headRadius), inwards),
  };
}

function primitiveTracks(
  { support, x, y, z }: { support: PlaneRef; x: number; y: number; z: number },
  model: Model,
): Tracks {
  const plane = frameOf(support, model);
  if (!plane) return {};
  const frame = uprightFrame(plane);
  const origin = v3.addScaled(toWorld(frame, [x, y]), frame.normal, z);
  return {
    height: straight(origin, frame.normal),
    radius: straight(origin, frame.x),
    length: straight(origin, v3.scale(frame.x, 0.5)),
    width: straight(origin, v3.scale(yAxisOf(frame), -0.5)),
  };
}

/** The handle of a spacing is on the second copy, and that of a count where one more copy would go. */
function patternTracks(pattern: Evaluated<FeatureOf<'linearPattern'>>, workspace: Workspace): Tracks {
  const model = workspace.feed.undrafted.value;
  const origin = centreOfOriginals(pattern, workspace) ?? centreOf(model.report.bounds);
  const [first, second] = [pattern.direction, pattern.secondDirection].map(
    (ref) => ref && axisOf(ref, model, workspace.sketches)?.direction,
  );
  return {
    distance: straight(origin, first),
    count: straight(origin, first && v3.scale(first, pattern.distance)),
    secondDistance: straight(origin, second),
    secondCount: straight(origin, second && v3.scale(second, pattern.secondDistance)),
  };
}

/** Each handle starts from a corner of the model, and moves with the other two distances. */
function moveTracks({ x, y, z }: Evaluated<FeatureOf<'move'>>, model: Model): Tracks {
  const from = (shift: Vec3) => v3.add(model.report.bounds[1], shift);
  const clearance = MOVE_CLEARANCE * sizeOf(model);
  return {
    x: straight(from([clearance, y, z]), v3.X),
    y: straight(from([x, clearance, z]), v3.Y),
    z: straight(from([x, y, clearance]), v3.Z),
  };
}

export function lengthTracksOf(feature: Evaluated<Feature>, workspace: Workspace): Tracks {
  const model = workspace.feed.undrafted.value;
  const centre = centreOf(model.report.bounds);
  const along = (ref: AxisRef | undefined, start: Vec3 | undefined) => {
    const axis = ref && axisOf(ref, model, workspace.sketches);
    return straight(start ?? axis?.origin, axis?.direction);
  };
  switch (feature.type) {
    case 'extrude':
      return extrudeTracks(feature, workspace);
    case 'fillet':
    case 'chamfer': {
      const origin = Object.values(feature.edges)[0]?.at;
      const inwards = straight(origin, origin && v3.normalize(v3.sub(centre, origin)));
      return { radius: inwards, length: inwards };
    }
    case 'hole':
      return holeTracks(feature, model);
    case 'lift': {
      const [face] = Object.values(feature.faces);
      return { distance: along(face, face?.at) };
    }
    case 'datumPlane': {
      const frame = feature.axis ? undefined : (feature.fixed ?? frameOf(feature.base, model));
      return { distance: frame && straight(projectOnto(frame, centre), frame.normal) };
    }
    case 'extend':
      return { distance: along(feature.direction, Object.values(feature.elements)[0]?.at) };
    case 'linearPattern':
      return patternTracks(feature, workspace);
    case 'move':
      return moveTracks(feature, model);
    default:
      return 'support' in feature && 'x' in feature ? primitiveTracks(feature, model) : {};
  }
}
