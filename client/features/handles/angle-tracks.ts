/** About what a feature's angles turn, for those that a handle can drag. */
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

/** Of the model's size: how far from its axis a handle circles when nothing in the feature says. */
const REACH = 0.4;
/** A unit vector that has less than this across an axis counts as running along it. */
const LEAST_ACROSS = 0.1;
/** The count of a circular pattern is a dial outside the copies, which turns this many degrees for each. */
const COUNT_DIAL = { turn: 15, reach: 1.4 };
/** Of a hole's radius: the arm on which the handle of one of its cones swings. */
const CONE_ARM = 2.5;
const FLAT_BOTTOM = 180;

const senseOf = ({ reversed }: { readonly reversed: boolean }): number => (reversed ? -1 : 1);

const footOn = (axis: Axis, point: Vec3): Vec3 => v3.sub(point, offsetFrom(axis, point));

/** Level with the middle of the model, and off the axis towards `wanted` unless that runs along it. */
function besideAxis(axis: Axis | undefined, model: Model, wanted = v3.X): Vec3 | undefined {
  if (!axis) return undefined;
  const across = [wanted, v3.X, v3.Y]
    .map((way) => v3.reject(way, axis.direction))
    .find((way) => v3.length(way) > LEAST_ACROSS);
  const foot = footOn(axis, centreOf(model.report.bounds));
  return across && v3.addScaled(foot, v3.normalize(across), REACH * sizeOf(model));
}

/** The outward normal at the face's vertex that is nearest to a point. */
function normalNear({ positions, normals }: FaceMesh, point: Vec3): Vec3 {
  const nearest = leastBy(range(positions.length / 3), (index) =>
    v3.distance(pointOf(positions, index), point),
  );
  return pointOf(normals, nearest ?? 0);
}

/** The handle leans with the first face, about the line in which that face crosses the neutral plane. */
function draftTracks(draft: Evaluated<FeatureOf<'draft'>>, model: Model): Tracks {
  const [picked] = Object.values(draft.faces);
  const face = picked && indexOf(model).faces.get(picked.name);
  const neutral = frameOf(draft.neutral, model);
  if (!picked || !face || !neutral) return {};
  const point = picked.at ?? centreOf(boundsAround([face.positions]) ?? model.report.bounds);
  const hinge = v3.cross(normalNear(face, point), neutral.normal);
  if (v3.length(hinge) < LEAST_ACROSS) return {};
  const origin = projectOnto(neutral, point);
  const height = heightAbove(neutral, point);
  const arm = Math.max(Math.abs(height), REACH * sizeOf(model));
  const start = v3.addScaled(origin, neutral.normal, height < 0 ? -arm : arm);
  return { angle: circular({ origin, direction: v3.normalize(hinge) }, start, senseOf(draft)) };
}

/** Each handle lies on the side of its cone, carried on past the rim. That side leans by half the cone's angle. */
function holeTracks(hole: Evaluated<FeatureOf<'hole'>>, model: Model): Tracks {
  const mouth = mouthOfHole(hole, model);
  if (!mouth) return {};
  const cone = (radius: number, depth: number) => {
    const origin = v3.addScaled(toWorld(mouth, [-radius, 0]), mouth.normal, -depth);
    const start = v3.addScaled(origin, mouth.normal, CONE_ARM * hole.radius);
    return circular({ origin, direction: yAxisOf(mouth) }, start, -0.5);
  };
  return {
    headAngle: cone(hole.headRadius, 0),
    // Most holes are flat, and would only be cluttered by it.
    tipAngle: hole.tipAngle < FLAT_BOTTOM ? cone(hole.radius, hole.depth) : undefined,
  };
}

function patternTracks(pattern: Evaluated<FeatureOf<'circularPattern'>>, workspace: Workspace): Tracks {
  const model = workspace.feed.undrafted.value;
  const axis = axisOf(pattern.axis, model, workspace.sketches);
  const start = centreOfOriginals(pattern, workspace) ?? besideAxis(axis, model);
  if (!axis || !start) return {};
  const outside = v3.lerp(footOn(axis, start), start, COUNT_DIAL.reach);
  return {
    angle: circular(axis, start, senseOf(pattern)),
    count: circular(axis, outside, senseOf(pattern) * COUNT_DIAL.turn),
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
