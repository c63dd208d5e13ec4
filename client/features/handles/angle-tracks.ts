/** The circular paths of the handles that drag a feature's angles. */
import { leastBy, range } from '../../../shared/collections.ts';
import { boundsAround, centreOf } from '../../../shared/geometry/bounds.ts';
import {
  heightAbove,
  offsetFrom,
  projectOnto,
  toWorld,
  yAxisOf,
  type Axis,
} from '../../../shared/geometry/frame.ts';
import { pointOf } from '../../../shared/geometry/triangles.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { Evaluated } from '../../../shared/history/evaluate.ts';
import type { Feature, FeatureOf } from '../../../shared/history/feature.ts';
import type { AxisRef } from '../../../shared/history/references.ts';
import type { FaceMesh, Model } from '../../../shared/protocol/model.ts';
import { indexOf, sizeOf } from '../../room/model-index.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { axisOf, frameOf, middleOfProfile, mouthOfHole } from '../reference-geometry.ts';
import { centreOfOriginals, circular, type Tracks } from './track.ts';

/** The radius of a handle's path as a share of the model's size, if the feature itself gives none. */
const RADIUS_SHARE = 0.4;
/** A direction counts as parallel to an axis if the sine of the angle between them is below this. */
const LEAST_SINE = 0.1;
/** The handle of a circular pattern's count turns by these degrees for each copy, at this multiple of the pattern's radius. */
const COUNT_HANDLE = { degrees: 15, radiusFactor: 1.4 };
/** The distance from a cone's rim to its handle, as a multiple of the hole's radius. */
const CONE_HANDLE_FACTOR = 2.5;
const FLAT_BOTTOM = 180;

const senseOf = ({ reversed }: { readonly reversed: boolean }): number => (reversed ? -1 : 1);

const footOn = (axis: Axis, point: Vec3): Vec3 => v3.sub(point, offsetFrom(axis, point));

/** Returns a point beside the axis, near the middle of the model. It lies towards `wanted`, unless that is along the axis. */
function besideAxis(axis: Axis | undefined, model: Model, wanted = v3.X): Vec3 | undefined {
  if (!axis) return undefined;
  const across = [wanted, v3.X, v3.Y]
    .map((way) => v3.reject(way, axis.direction))
    .find((way) => v3.length(way) > LEAST_SINE);
  const foot = footOn(axis, centreOf(model.report.bounds));
  return across && v3.addScaled(foot, v3.normalize(across), RADIUS_SHARE * sizeOf(model));
}

/** The outward normal at the face's vertex that is nearest to a point. */
function normalNear({ positions, normals }: FaceMesh, point: Vec3): Vec3 {
  const nearest = leastBy(range(positions.length / 3), (index) =>
    v3.distance(pointOf(positions, index), point),
  );
  return pointOf(normals, nearest ?? 0);
}

/** The handle tilts with the first face, about the line in which that face crosses the neutral plane. */
function draftTracks(draft: Evaluated<FeatureOf<'draft'>>, model: Model): Tracks {
  const [picked] = Object.values(draft.faces);
  const face = picked && indexOf(model).faces.get(picked.name);
  const neutral = frameOf(draft.neutral, model);
  if (!picked || !face || !neutral) return {};
  const point = picked.at ?? centreOf(boundsAround([face.positions]) ?? model.report.bounds);
  const hinge = v3.cross(normalNear(face, point), neutral.normal);
  if (v3.length(hinge) < LEAST_SINE) return {};
  const origin = projectOnto(neutral, point);
  const height = heightAbove(neutral, point);
  const arm = Math.max(Math.abs(height), RADIUS_SHARE * sizeOf(model));
  const start = v3.addScaled(origin, neutral.normal, height < 0 ? -arm : arm);
  return { angle: circular({ origin, direction: v3.normalize(hinge) }, start, senseOf(draft)) };
}

/** Each handle lies on the side of its cone, extended past the rim. That side tilts by half the cone's angle. */
function holeTracks(hole: Evaluated<FeatureOf<'hole'>>, model: Model): Tracks {
  const mouth = mouthOfHole(hole, model);
  if (!mouth) return {};
  const cone = (radius: number, depth: number) => {
    const origin = v3.addScaled(toWorld(mouth, [-radius, 0]), mouth.normal, -depth);
    const start = v3.addScaled(origin, mouth.normal, CONE_HANDLE_FACTOR * hole.radius);
    return circular({ origin, direction: yAxisOf(mouth) }, start, -0.5);
  };
  return {
    headAngle: cone(hole.headRadius, 0),
    // Most holes have a flat bottom, where this handle would only be in the way.
    tipAngle: hole.tipAngle < FLAT_BOTTOM ? cone(hole.radius, hole.depth) : undefined,
  };
}

function patternTracks(pattern: Evaluated<FeatureOf<'circularPattern'>>, workspace: Workspace): Tracks {
  const model = workspace.feed.undrafted.value;
  const axis = axisOf(pattern.axis, model, workspace.sketches);
  const start = centreOfOriginals(pattern, workspace) ?? besideAxis(axis, model);
  if (!axis || !start) return {};
  const outside = v3.lerp(footOn(axis, start), start, COUNT_HANDLE.radiusFactor);
  return {
    angle: circular(axis, start, senseOf(pattern)),
    count: circular(axis, outside, senseOf(pattern) * COUNT_HANDLE.degrees),
  };
}

export function angleTracksOf(feature: Evaluated<Feature>, workspace: Workspace): Tracks {
  const { feed, sketches } = workspace;
  const model = feed.undrafted.value;
  const about = (ref: AxisRef | undefined) => ref && axisOf(ref, model, sketches);
  switch (feature.type) {
    case 'revolve': {
      const [axis, start] = [about(feature.axis), middleOfProfile(feature, sketches)];
      return {
        angle: circular(axis, start, senseOf(feature)),
        // At zero it would hide the handle of a full turn.
        backAngle: feature.backAngle > 0 ? circular(axis, start, -senseOf(feature)) : undefined,
      };
    }
    case 'draft':
      return draftTracks(feature, model);
    case 'hole':
      return holeTracks(feature, model);
    case 'circularPattern':
      return patternTracks(feature, workspace);
    case 'move': {
      const axis = about(feature.axis);
      return { angle: circular(axis, besideAxis(axis, model)) };
    }
    case 'datumPlane': {
      const [axis, base] = [about(feature.axis), frameOf(feature.base, model)];
      if (!axis || !base) return {};
      return { angle: circular(axis, besideAxis(axis, model, v3.cross(base.normal, axis.direction))) };
    }
    default:
      return {};
  }
}
