/** A straight arrow extrudes or cuts the region at its start. Without a region, it pushes or pulls the face there. */
import { pixelSize, project, rayThrough, type Camera } from '../../geometry/camera.ts';
import { intersectPlane, toWorld, type Plane } from '../../geometry/frame.ts';
import { castRayThrough } from '../../geometry/ray-cast.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import * as v3 from '../../geometry/vec3.ts';
import type { Vec3 } from '../../geometry/vec3.ts';
import { featureTypes, type FeatureInput } from '../../history/feature.ts';
import { keyedByName } from '../../history/references.ts';
import type { BodyModel } from '../../protocol/model.ts';
import { slant } from '../beautify/drawing.ts';
import { pickFace } from '../picking.ts';
import type { ArrowReading } from '../recognition/reading.ts';
import { roundSize } from '../round-size.ts';
import { adding, type Meaning } from './interpretation.ts';
import { profileAt, profileBeside, profileFields, type Profile } from './regions.ts';
import type { Scene } from './scene.ts';
import { isOverFace, selectedFace } from './surfaces.ts';

/** A normal that looks shorter than this share of its length points at the viewer, and gives no direction to follow. */
const END_ON_SHARE = 0.3;
const SCREEN_UP: Vec2 = [0, -1];
/** An arrow follows a normal within these degrees on the screen. */
const FOLLOWING_DEGREES = 25;
/** An arrow that passes through this share of the material makes a cut through all. */
const THROUGH_ALL_SHARE = 0.85;
/** The share of its length by which an arrow may start short of its region. */
const EARLY_START_SHARE = 0.15;
/** Millimetres that a ray skips, so that it does not hit the face on which it starts. */
const RAY_START = 0.05;

/** Returns the normal on the screen, per pixel of its length. If it points at the viewer, it counts as pointing up. */
function seenNormal(normal: Vec3, from: Vec3, camera: Camera): Vec2 {
  const seen = v2.sub(
    project(camera, v3.addScaled(from, normal, pixelSize(camera, from))),
    project(camera, from),
  );
  const towardsViewer = Math.sign(v3.dot(normal, v3.sub(camera.position, camera.target)));
  return v2.length(seen) < END_ON_SHARE ? v2.scale(SCREEN_UP, towardsViewer) : seen;
}

export const followsNormal = ({ tail, tip }: ArrowReading, { normal }: Plane, camera: Camera): boolean =>
  slant(v2.sub(tip, tail), seenNormal(normal, camera.target, camera)) < FOLLOWING_DEGREES;

/** The arrow's signed length along a normal. */
function lengthAlong(
  { tail, tip }: ArrowReading,
  normal: Vec3,
  from: Vec3,
  camera: Camera,
  scene: Scene,
): number {
  const pixel = pixelSize(camera, from);
  const along = seenNormal(normal, from, camera);
  const shaft = v2.sub(tip, tail);
  const length = roundSize((v2.length(shaft) * pixel) / v2.length(along), { pixel, units: scene.units });
  return v2.dot(shaft, along) < 0 ? -length : length;
}

/** The distances along a line at which it passes through the surface of a solid, nearest first. */
function crossings(origin: Vec3, direction: Vec3, bodies: readonly BodyModel[]): number[] {
  const faces = bodies.filter(({ kind }) => kind === 'solid').flatMap((body) => body.faces);
  return faces
    .flatMap((face) => castRayThrough({ origin, direction }, face, RAY_START))
    .sort((a, b) => a - b);
}

function extrusions(profile: Profile, arrow: ArrowReading, camera: Camera, scene: Scene): Meaning[] {
  const { frame } = profile.sketch;
  const from = toWorld(frame, profile.at);
  const signedDepth = lengthAlong(arrow, frame.normal, from, camera, scene);
  const depth = Math.abs(signedDepth);

  const towards = (reversed: boolean) => {
    const ahead = crossings(from, reversed ? v3.negate(frame.normal) : frame.normal, scene.bodies);
    const extrude = (stem: string, label: string, fields: FeatureInput<'extrude'>) =>
      adding(
        scene,
        'extrude',
        stem,
        { ...profileFields(profile), depth, reversed, ...fields },
        { frame, label },
      );
    const pocket = extrude('Cut', 'Cut', { operation: 'cut' });
    const through = extrude('Cut', 'Cut through', { operation: 'cut', extent: 'throughAll' });
    const [first = Infinity] = ahead;
    const cuts = depth >= THROUGH_ALL_SHARE * (ahead.at(-1) ?? 0) ? through : [...pocket, ...through];
    return {
      // A line that leaves a solid once more than it enters began inside it.
      intoMaterial: ahead.length % 2 === 1 || (reversed && first < depth),
      add: extrude('Extrude', 'Extrude', {}),
      cuts: ahead.length > 0 ? cuts : [],
      newBody: scene.bodies.length > 0 ? extrude('Extrude', 'New body', { operation: 'new' }) : [],
    };
  };
  const [drawn, opposite] = [towards(signedDepth < 0), towards(signedDepth >= 0)];
  if (drawn.intoMaterial) return [...drawn.cuts, ...opposite.add];
  return [...drawn.add, ...drawn.cuts.slice(0, 1), ...opposite.cuts.slice(0, 1), ...drawn.newBody];
}

/** The selected face can be pointed at over its openings and from behind. Any other face must be visible. */
function faceAt(pixel: Vec2, camera: Camera, scene: Scene) {
  const selected = selectedFace(scene);
  if (!selected || !isOverFace(selected.face, camera, pixel)) return pickFace(scene.bodies, camera, pixel);
  const body = scene.bodies.find(({ faces }) => faces.includes(selected.face));
  return { ...selected, body, point: intersectPlane(rayThrough(camera, pixel), selected.plane)! };
}

export function pull(arrow: ArrowReading, camera: Camera, scene: Scene): Meaning[] {
  // An arrow may start just short of a small region, or come from outside and point into one.
  const targets = [arrow.tail, v2.lerp(arrow.tail, arrow.tip, EARLY_START_SHARE), arrow.tip];
  for (const pixel of targets) {
    const profile = profileAt(pixel, camera, scene);
    if (profile) return extrusions(profile, arrow, camera, scene);
  }
  const beside = profileBeside(arrow.tail, camera, scene);
  if (beside) return extrusions(beside, arrow, camera, scene);
  const hit = faceAt(arrow.tail, camera, scene);
  if (hit?.face.surface.kind !== 'plane' || hit.body?.kind !== 'solid') return [];
  const distance = lengthAlong(arrow, hit.face.surface.normal, hit.point, camera, scene);
  const { label, defaultName } = featureTypes.lift;
  const fields = { faces: keyedByName([hit.ref]), distance };
  return scene.usesApiNames
    ? adding(scene, 'lift', defaultName, fields, { label: 'Lift face' })
    : adding(scene, 'lift', label, fields);
}
