/** Operations that move faces and mend the edges between them: hollowing, offsetting and drafting. */
import type { BRepOffsetAPI_MakeOffsetShape } from 'replicad-opencascadejs';
import type { Plane } from '../../shared/geometry/frame.ts';
import { fail, ok, type Result } from '../../shared/result.ts';
import { changeBy, type Change } from './change.ts';
import { isValid } from './check.ts';
import type { Face } from './elements.ts';
import { isSmooth, surfaceOf } from './geometry.ts';
import { attempt, oc } from './kernel.ts';
import { own } from './scope.ts';
import { Shape } from './shape.ts';
import { toDirection, toList, toPlane } from './values.ts';

const TOLERANCE = 1e-5;
const FAILED = 'The faces could not be offset.';

export const DRAFT_TOO_STEEP = 'At this angle the faces would run into each other. Try a smaller one.';

const resultOf = (builder: BRepOffsetAPI_MakeOffsetShape): Result<Change> =>
  builder.IsDone() && !own(builder.Shape()).IsNull() ? ok(changeBy(builder)) : fail(FAILED);

/** What happens where offset faces part. To mitre them the kernel enlarges every face, which triples its time. */
type Join = 'GeomAbs_Intersection' | 'GeomAbs_Arc';

const optionsFor = (join: Join) => [TOLERANCE, 'BRepOffset_Skin', false, false, join, false] as const;

/** Whether the only creases are those round the openings, so that there is no corner to mitre. */
function hasNoCorners(shape: Shape, open: readonly Face[]): boolean {
  return (
    shape.faces.every((face) => surfaceOf(face).kind !== 'other') &&
    shape.edges.every((edge) => {
      const [a, b] = shape.facesAt(edge);
      return !a || !b || isSmooth(edge, a, b) === !(open.includes(a) || open.includes(b));
    })
  );
}

/**
 * One solid as a wall, outside its faces or, for a negative thickness, inside. Each offset face comes from its
 * original, and each rim is the image of an open face.
 */
export function hollowSolid(shape: Shape, open: readonly Face[], thickness: number): Result<Change> {
  const hollowBy = (join: Join) =>
    attempt(FAILED, () => {
      const builder = own(new oc.BRepOffsetAPI_MakeThickSolid());
      builder.MakeThickSolidByJoin(shape.solids[0]!.handle, toList(open), thickness, ...optionsFor(join));
      return resultOf(builder);
    });
  const quick = hasNoCorners(shape, open) ? hollowBy('GeomAbs_Arc') : undefined;
  const isWhole = quick?.ok && quick.value.shape.faces.length === 2 * shape.faces.length - open.length;
  return isWhole && isValid(quick.value.shape) ? quick : hollowBy('GeomAbs_Intersection');
}

/** A solid or a sheet with every face moved along its normal, and corners kept sharp. */
export function offsetShape(shape: Shape, distance: number): Result<Change> {
  return attempt(FAILED, () => {
    const builder = own(new oc.BRepOffsetAPI_MakeOffsetShape());
    const { handle } = shape.solids[0] ?? shape;
    builder.PerformByJoin(handle, distance, ...optionsFor('GeomAbs_Intersection'));
    return resultOf(builder);
  });
}

/** A positive angle takes material away on the side that the plane's normal points to. */
export function draftFaces(
  shape: Shape,
  faces: readonly Face[],
  neutral: Plane,
  radians: number,
): Result<Change> {
  const message =
    'The faces could not be drafted. Each must be flat, round or conical, and cross the neutral plane; draft before you fillet.';
  return attempt(message, () => {
    const builder = own(new oc.BRepOffsetAPI_DraftAngle(shape.handle));
    for (const { handle } of faces) {
      builder.Add(handle, toDirection(neutral.normal), radians, toPlane(neutral), true);
      if (!builder.AddDone()) return fail(message);
    }
    builder.Build();
    if (!builder.IsDone()) return fail(DRAFT_TOO_STEEP);
    const change = changeBy(builder, Shape.of(own(builder.Shape())), (handle) => [
      own(builder.ModifiedShape(handle)),
    ]);
    return ok({ ...change, displaces: true });
  });
}
