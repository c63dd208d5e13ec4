/** The extents of an extrusion that depend on the body: through all of it, or up to a face. */
import { heightAbove, type Plane } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import { makerOf } from '../../../../shared/history/names.ts';
import type { Surface } from '../../../../shared/protocol/model.ts';
import { COINCIDENT } from '../../../modelling/features/placement.ts';
import { cuttingPlaneOn, picksOn } from './links.ts';
import { regionsOf } from './profile.ts';
import { call, list, number, point, type Code } from './python.ts';
import { sourceBodyOf, type Step } from './step.ts';
import { LOOSE, type Item } from './tree.ts';

type Extrusion = Step<'extrude'>;

/** A solid that must pass a face is made this many times longer than needed, so that the face can move. */
export const OVERLENGTH_FACTOR = 20;

const bodyInTheWay = (step: Extrusion) => (step.trace.beganBody ? sourceBodyOf(step) : step.body);

/** The sketch's plane, facing the way that the extrusion goes. */
function startOf({ feature, traceOf }: Extrusion): Plane {
  const { origin, normal } = traceOf(feature.sketch).sketch!.frame;
  return { origin, normal: feature.reversed ? v3.negate(normal) : normal };
}

/** Reverses a two-sided extrusion if the whole body is behind its sketch, because the first length cannot be zero. */
export function facingTheBody(step: Extrusion): Extrusion {
  const { feature, trace } = step;
  const [forward, back] = trace.reach!;
  if (feature.extent !== 'throughAllBoth' || forward > COINCIDENT) return step;
  return {
    ...step,
    feature: { ...feature, reversed: !feature.reversed },
    trace: { ...trace, reach: [back, 0] },
  };
}

/** Returns lengths that end at the far side of the body. FreeCAD has "through all" only for a pocket. */
export function lengthsThrough(step: Extrusion): readonly [forward: Code, back: Code | undefined] {
  const { tree, feature } = step;
  const [forward, back] = step.trace.reach!;
  const { normal } = startOf(step);
  const operands = [tree.tipOf(bodyInTheWay(step)).name, tree.items.get(feature.sketch)!.name];
  const through = (direction: v3.Vec3, length: number) =>
    call('through', [...operands, point(direction), number(length)]);
  return [through(normal, forward), back > COINCIDENT ? through(v3.negate(normal), back) : undefined];
}

/** The surfaces of the body that an extrusion up to the next face runs into, ahead of its sketch. */
function surfacesMet(step: Extrusion): (Surface | undefined)[] {
  const stage = step.regeneration.after(step.feature.id);
  const start = startOf(step);
  const isOwn = (face: string) => makerOf(face) === step.feature.id;
  const met = stage
    .elements('edge')
    .filter((edge) => edge.faces.some(isOwn) && heightAbove(start, edge.point) > COINCIDENT)
    .flatMap(({ faces }) => faces.filter((face) => !isOwn(face)));
  return stage
    .elements('face')
    .filter(({ name }) => met.includes(name))
    .map(({ surface }) => surface);
}

/**
 * Tells whether a pad or a pocket stops where Inksolid's extrusion does. FreeCAD needs one region and one planar or
 * cylindrical face.
 */
export function stopsNatively(step: Extrusion): boolean {
  const { feature, trace } = step;
  if (trace.beganBody || regionsOf(step, feature).length > 1) return false;
  if (trace.planes.upTo) return true;
  const [surface, ...others] = trace.picks.upTo?.map((pick) => pick.surface) ?? surfacesMet(step);
  return others.length === 0 && (surface?.kind === 'plane' || surface?.kind === 'cylinder');
}

export const overlongLength = (step: Extrusion): Code => number(OVERLENGTH_FACTOR * step.trace.reach![0]);

/** Divides the prism at its limit. The pieces nearest the sketch are the result. */
function divided(step: Extrusion, prism: Code, label: string): Item {
  const { tree, feature, trace } = step;
  if (feature.extent === 'upToNext') {
    const body = tree.snapshot(bodyInTheWay(step));
    return feature.operation === 'cut' || feature.operation === 'intersect'
      ? tree.add(LOOSE, 'Part::MultiCommon', label, { Shapes: list([prism, body]) })
      : tree.add(LOOSE, 'Part::Cut', label, { Base: prism, Tool: body });
  }
  const curved = trace.planes.upTo ? undefined : trace.picks.upTo!;
  const cuttingTool = curved
    ? tree.borrow(LOOSE, picksOn(tree.tipOf(curved[0]!.body).name, curved))
    : cuttingPlaneOn(step, 'upTo', feature.upTo!).name;
  return tree.make('pieces', 'sliced', label, [prism, cuttingTool]);
}

/** Returns the part of an overlong prism that lies before its limit face. */
export function cutBack(step: Extrusion, prism: Code, profile: Code, label: string): Item {
  const pieces = divided(step, prism, `Pieces of ${label}`);
  return step.tree.make('stretch', 'first_pieces', label, [pieces.name, profile]);
}
