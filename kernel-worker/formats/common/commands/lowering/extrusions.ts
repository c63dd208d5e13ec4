/** Rewrites extrusions, each with an end condition that has the same meaning in the target. */
import { heightAbove } from '../../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../../../shared/geometry/vec3.ts';
import type { FeatureInput } from '../../../../../shared/history/feature.ts';
import type { FaceRef, PlaneRef } from '../../../../../shared/history/references.ts';
import { COINCIDENT } from '../../../../modelling/features/placement.ts';
import { withFormulas, type Command } from '../command.ts';
import { coordinateOf } from '../directions.ts';
import { emitTool } from './bodies.ts';
import { carriedPlane } from './datums.ts';
import { carriedPick, lostPick } from './picks.ts';
import { lowerProfile } from './profiles.ts';
import type { Rewrite, ToolRecipe } from './rewrite.ts';
import { rewrittenSketch } from './sketches.ts';

type Extrude = Command<'extrude'>;
type Side = FeatureInput<'extrude'>;

/** Returns the depths that the extrusion reached, to replace an end condition that depends on the solid. */
export function fixedDepthOf({ trace, reversed }: Extrude): Side {
  const [forward, back] = trace.reach!;
  if (forward === 0) return { extent: 'blind', depth: back, reversed: !reversed, upTo: undefined };
  return {
    extent: back > 0 ? 'twoSided' : 'blind',
    depth: forward,
    backDepth: back,
    reversed,
    upTo: undefined,
  };
}

function limitOf({ upTo, trace }: Extrude, rewrite: Rewrite): PlaneRef {
  if (trace.planes.upTo) return carriedPlane(upTo!, trace, 'upTo', rewrite);
  return carriedPick('face', trace.picks.upTo![0]!, rewrite) ?? lostPick('face', rewrite);
}

/** Returns a face of the solid that lies in this plane and has the same normal. */
function faceIn(origin: Vec3, normal: Vec3, rewrite: Rewrite): FaceRef | undefined {
  const face = rewrite
    .build()
    .final.elements('face')
    .find(
      (each) =>
        each.surface?.kind === 'plane' &&
        v3.distance(each.normal, normal) < COINCIDENT &&
        Math.abs(heightAbove({ origin, normal }, each.point)) < COINCIDENT,
    );
  return face && { kind: 'face', name: face.name, at: face.point };
}

/**
 * Replaces adding through all by one extrusion up to the farthest face on each side. Returns undefined if a side has no
 * such face.
 */
function upToFarFaces(extrude: Extrude, rewrite: Rewrite): Side[] | undefined {
  const { frame } = rewrittenSketch(extrude.sketch, rewrite);
  const sides = extrude.trace.reach!.flatMap((depth, index): Side[] => {
    if (depth < COINCIDENT) return [];
    const reversed = extrude.reversed === (index === 0);
    const normal = v3.scale(frame.normal, reversed ? -1 : 1);
    return [
      {
        extent: 'upToFace',
        reversed,
        upTo: faceIn(v3.addScaled(frame.origin, normal, depth), normal, rewrite),
      },
    ];
  });
  return sides.every(({ upTo }) => upTo) ? sides : undefined;
}

/** Returns the extrusions to write, or undefined if the target has no matching end condition. */
function sidesOf(extrude: Extrude, rewrite: Rewrite): Side[] | undefined {
  const { extent, operation, trace } = extrude;
  const asItIs = () => [{ ...withFormulas(extrude), upTo: undefined }];
  if (extent === 'blind' || extent === 'symmetric' || extent === 'twoSided') return asItIs();
  if (extent === 'upToFace')
    return rewrite.has('upToFace') ? [{ ...extrude, upTo: limitOf(extrude, rewrite) }] : undefined;
  // As a separate body, the extrusion has no solid to end on.
  const isApart = operation === 'intersect' || trace.beganBody;
  if (extent === 'upToNext' || operation === 'cut') return isApart ? undefined : asItIs();
  if (operation === 'intersect') return undefined;
  // Inksolid extrudes to the solid's bounding box. That equals the far side of the solid only along X, Y and Z.
  const isAlongAxis = coordinateOf(rewrittenSketch(extrude.sketch, rewrite).frame.normal) !== undefined;
  if (rewrite.has('addingThroughAll') && isAlongAxis && rewrite.bodies.size === 1 && !isApart)
    return asItIs();
  const sides = rewrite.has('upToFace') ? upToFarFaces(extrude, rewrite) : undefined;
  if (sides) rewrite.remark('editable', 'It runs up to the farthest face, instead of through all.');
  if (sides && sides.length > 1) rewrite.namesMatch = false;
  return sides;
}

export function lowerExtrude(extrude: Extrude, rewrite: Rewrite): void {
  const sides = sidesOf(extrude, rewrite);
  if (!sides)
    rewrite.remark(
      'approximated',
      'It gets its current depth as a fixed value, instead of ending at a face.',
    );
  const sketch = lowerProfile(extrude.sketch, extrude.regions, rewrite);
  const [first, ...others] = (sides ?? [fixedDepthOf(extrude)]).map((side): ToolRecipe => [
    'extrude',
    { depth: extrude.depth, ...side, sketch, regions: {} },
  ]);
  emitTool(extrude, first!, rewrite, others);
}
