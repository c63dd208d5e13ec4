/** A stroke that goes over curves of a sketch refines them, and one that redraws a part of a curve reshapes it. */
import { filterValues, unique } from '../../collections.ts';
import { boxAround, boxesMeet } from '../../geometry/box.ts';
import type { Camera } from '../../geometry/camera.ts';
import { endsOf, isClosed, touch } from '../../geometry/curve-points.ts';
import type { Curve } from '../../geometry/curves.ts';
import { heightAbove, type Frame } from '../../geometry/frame.ts';
import { findRegions } from '../../geometry/regions/find.ts';
import { piecesOf } from '../../geometry/regions/region.ts';
import { sampleCurve } from '../../geometry/sampling.ts';
import { scaling, transformed } from '../../geometry/similarity.ts';
import * as v2 from '../../geometry/vec2.ts';
import type { Vec2 } from '../../geometry/vec2.ts';
import * as v3 from '../../geometry/vec3.ts';
import { isSketchUsed } from '../../history/feature-inputs.ts';
import { isDimension, operandsOf } from '../../history/sketch-operands.ts';
import { limits } from '../../limits.ts';
import { editsBetween } from '../../sketching/changes.ts';
import { listed } from '../beautify/drawing.ts';
import { LEAD_REACH, REACH, type Guide } from '../overtracing/overlap.ts';
import { inkOf, type Pass } from '../overtracing/passes.ts';
import { evenPath, farthestFrom, type Path } from '../overtracing/paths.ts';
import { redrawOf, refinementOf, type Refinement, type ShownCurve } from '../overtracing/refine.ts';
import { replaceCurves, withEndsJoined } from '../overtracing/replace.ts';
import { simplestCurve, splineAlong } from '../overtracing/simplest-curve.ts';
import { pickEdge } from '../picking.ts';
import type { Piece } from '../recognition/reading.ts';
import { pathLength } from '../recognition/trace.ts';
import type { Interpretation } from './interpretation.ts';
import { GRAZING, noFocus, pixelsOf, type Ink, type Scene, type VisibleSketch } from './scene.ts';
import { surroundingsOf } from './shapes.ts';
import { pixelOn, surfaceUnder, toScreen, unproject, viewingCosine } from './surfaces.ts';

/** Making a stroke exact moves it by at most this share of its length. Ink that is further away is not its path. */
const MOST_SNAP_SHARE = 0.35;
/** Curves that are further from the stroke than this are not examined. */
const NEAR_PIXELS = 150;

function onPlane(pixels: Path, camera: Camera, frame: Frame): Vec2[] | undefined {
  const local = pixels.map((pixel) => unproject(camera, frame, pixel));
  return local.every((at): at is Vec2 => at !== undefined && v2.length(at) < limits.size / 2)
    ? local
    : undefined;
}

function shownCurves({ feature, frame, curves }: VisibleSketch, ink: Ink, scene: Scene): ShownCurve[] {
  const { camera } = ink;
  const show = (points: Path) => evenPath(points.map((at) => toScreen(camera, frame, at)));
  const nearStroke = boxAround(pixelsOf(ink), NEAR_PIXELS);
  const isUsed = isSketchUsed(scene.history.features, feature.id);
  const sized = Object.values(feature.constraints)
    .filter((constraint) => isDimension(constraint) || constraint.kind === 'fixed')
    .flatMap(operandsOf);
  const own = listed(curves).flatMap(({ id, curve }) =>
    curve.kind === 'point' || curve.source || curve.role ? [] : [{ id, curve, ends: endsOf(curve) }],
  );
  let sides: Set<string> | undefined;
  return own.flatMap(({ id, curve, ends }): ShownCurve[] => {
    const outline = sampleCurve(curve).map((at) => toScreen(camera, frame, at));
    if (!boxesMeet(nearStroke, boxAround(outline))) return [];
    const exact = evenPath(outline);
    const length = pathLength(exact);
    if (!(length > 1 && length < Infinity)) return [];
    const inked = inkOf(scene.inked ?? [], id, curve);
    const passes = (inked?.passes ?? []).flatMap((pass) => {
      const local = onPlane(pixelsOf(pass), pass.camera, frame);
      return local ? [show(local)] : [];
    });
    const isJoined = (end: Vec2 | undefined) =>
      end !== undefined && own.some((other) => other.id !== id && other.ends.some((at) => touch(at, end)));
    const joints = [isJoined(ends[0]), isJoined(ends[1])] as const;
    const isSettled = (isUsed && curve.kind !== 'spline') || sized.some((operand) => operand.curve === id);
    const isInProfile = () =>
      (sides ??= new Set(piecesOf(findRegions(curves)).map((piece) => piece.id))).has(id);
    const shown = { id, path: exact, closed: isClosed(curve), joints, isInProfile, isSettled };
    const [only] = passes;
    if (!only || inked?.isRefined)
      return [{ ...shown, passes: only ? passes : [exact], isOvertraced: passes.length > 1 }];
    const moved = farthestFrom(only, exact);
    if (moved > MOST_SNAP_SHARE * length) return [{ ...shown, passes: [exact] }];
    // A circle that was drawn round on a slanted plane lies far from its ink. A pass over that ink only repeats it.
    if (shown.closed)
      return moved <= REACH
        ? [{ ...shown, passes }]
        : [
            { ...shown, passes: [exact] },
            { ...shown, passes, path: only, isSettled: true },
          ];
    // A line may have been levelled or snapped. The next pass follows either the line or the ink, so both are tried.
    const isForward = v2.distance(only[0]!, exact[0]!) < v2.distance(only.at(-1)!, exact[0]!);
    return [
      { ...shown, passes, path: isForward ? only : only.toReversed() },
      { ...shown, passes: [exact] },
    ];
  });
}

function meaningsOf(refinement: Refinement, sketch: VisibleSketch, ink: Ink, scene: Scene): Interpretation[] {
  const { feature, frame, curves } = sketch;
  const { camera } = ink;
  // The curve that the stroke follows best keeps its id.
  const ids = unique(refinement.curves.map((curve) => curve.id));
  const [id] = ids as [string];
  const old = curves[id] as Curve;
  const isOpen = scene.sketches.includes(sketch);
  const common = { frame, focus: { ...noFocus, sketch: isOpen ? feature.id : scene.focus.sketch } };
  const outlineOf = (curve: Curve) => sampleCurve(curve).map((at) => toScreen(camera, frame, at));
  const repeat: Interpretation = {
    ...common,
    label: 'Same curve',
    reading: old.kind,
    edits: [],
    became: { feature: feature.id },
    outline: ids.map((each) => outlineOf(curves[each] as Curve)),
  };
  if (refinement.kind === 'repeat') return [repeat];
  const local = onPlane(refinement.guide.path, camera, frame);
  if (!local) return [];

  const around = surroundingsOf(local[0]!, camera, frame, sketch, scene);
  const others = filterValues(curves, (_, each) => !ids.includes(each));
  const { closed } = refinement.guide;
  const path = closed ? local : withEndsJoined(local, old, ids.length === 1, { ...around, curves: others });
  const pixel = pixelOn(camera, frame, local[0]!);
  const guide: Guide = { path: evenPath(path.map((at) => v2.scale(at, 1 / pixel))), closed };
  const stretch = 1 / Math.sqrt(viewingCosine(camera, frame, refinement.guide.path[0]!));
  const isRedraw = refinement.kind === 'redraw';
  const earlier = ids.flatMap(
    (each): readonly Pass[] => inkOf(scene.inked ?? [], each, curves[each]!)?.passes ?? [],
  );
  const taking = (label: string, piece: Piece): Interpretation => {
    const curve = transformed(piece.curve, scaling([0, 0], pixel));
    const figure = replaceCurves(ids, { ...piece, curve }, closed, around);
    if (!figure) return repeat;
    return {
      ...common,
      label,
      reading: curve.kind,
      edits: editsBetween({ ...feature, curves }, figure),
      became: { feature: feature.id, curves: [id] },
      outline: [outlineOf(figure.curves[id] as Curve)],
      passes: isRedraw ? [] : [...earlier, ink],
    };
  };
  if (isRedraw) return [taking('Reshape', splineAlong(guide))];
  const isUsed = isSketchUsed(scene.history.features, feature.id);
  return [taking('Refine', isUsed ? splineAlong(guide) : simplestCurve(guide, old.kind, stretch))];
}

/** Redrawing the edge of a solid reshapes the spline that it came from. The edge may lie above that spline's plane. */
function reshapeSolid(stroke: Path, ink: Ink, scene: Scene): Interpretation[] {
  const hasSpline = ({ curves }: Pick<VisibleSketch, 'curves'>) =>
    Object.values(curves).some(({ kind }) => kind === 'spline');
  const sketches = scene.history.features
    .filter((feature) => feature.type === 'sketch')
    // Only a sketch on an origin plane is certain to lie where it is stored.
    .filter((feature) => feature.support.kind === 'origin' && !feature.suppressed && hasSpline(feature));
  const hit = sketches.length > 0 && pickEdge(scene.bodies, ink.camera, stroke[0]!, LEAD_REACH);
  if (!hit) return [];
  return sketches.flatMap((feature) => {
    const { origin, normal } = feature.frame;
    const frame = {
      ...feature.frame,
      origin: v3.addScaled(origin, normal, heightAbove(feature.frame, hit.point)),
    };
    if (viewingCosine(ink.camera, frame, stroke[0]!) < GRAZING) return [];
    const sketch = { feature, frame, curves: feature.curves };
    const splines = shownCurves(sketch, ink, { ...scene, inked: [] }).filter(
      ({ id }) => feature.curves[id]?.kind === 'spline',
    );
    const redraw = redrawOf(stroke, splines);
    return redraw ? meaningsOf(redraw, sketch, ink, scene) : [];
  });
}

/** Returns nothing if the stroke does not follow an existing curve. */
export function overtrace(ink: Ink, scene: Scene): Interpretation[] {
  const stroke = evenPath(pixelsOf(ink));
  const { sketch } = surfaceUnder(ink, scene);
  const refinement = sketch && refinementOf(stroke, shownCurves(sketch, ink, scene));
  return refinement
    ? meaningsOf(refinement, sketch, ink, scene)
    : reshapeSolid(stroke, ink, scene).slice(0, 1);
}
