/** Reads the points, directions, axes and planes that a recorded macro refers to. */
import { originFrames, toWorld, type Frame } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../../shared/geometry/vec3.ts';
import type { AxisRef, PlaneRef } from '../../../../shared/history/references.ts';
import { limits } from '../../../../shared/limits.ts';
import { partsOf } from './brep-names.ts';
import { asObject, type CatiaObject, type Value } from './catia-object.ts';
import { kindOf } from './object-kinds.ts';
import { elementsOf, flatFaceOf, lost } from './picks.ts';
import type { Reading } from './reading.ts';
import { sketchElementsOf, sketchPointOf } from './sketch-references.ts';

/** In the order in which an axis system numbers its faces. */
const ORIGIN_PLANES = ['XY', 'YZ', 'ZX'] as const;
const NORMALS = { XY: 'Z', YZ: 'X', ZX: 'Y' } as const;
/** The part's own axes, which the recorder finds by name. */
const AXIS_NAME = /^(?:axe )?([xyz])(?:[ -]?(?:axis|achse|轴))?$/;

type OriginPlane = (typeof ORIGIN_PLANES)[number];

/** Returns the planes of the default axis system that a reference names: one for a face, and two for an axis. */
function axisSystemPlanes(value: Value): OriginPlane[] {
  const terms = partsOf(value, 'Brp').filter(({ children }) => children[0]?.text === 'AxisSystem.1');
  return terms.flatMap(({ children }) => ORIGIN_PLANES[Number(children[1]?.text) - 1] ?? []);
}

function originPlaneOf(value: Value): OriginPlane | undefined {
  const name = asObject(value)?.name;
  const [plane, another] = axisSystemPlanes(value);
  const isNamed = (each: string) => name === `plane${each}` || name === `${each} plane`;
  return plane && !another ? plane : ORIGIN_PLANES.find((each) => isNamed(each.toLowerCase()));
}

function originAxisOf(value: Value): AxisRef | undefined {
  const planes = axisSystemPlanes(value);
  const across =
    planes.length === 2 ? ORIGIN_PLANES.find((plane) => !planes.includes(plane)) : originPlaneOf(value);
  const letter = AXIS_NAME.exec(asObject(value)?.name ?? '')?.[1]?.toUpperCase();
  const axis = across ? NORMALS[across] : Object.values(NORMALS).find((each) => each === letter);
  return axis && { kind: 'origin', axis };
}

/** Returns the plane, or undefined if it cannot be identified. */
export function knownPlaneOf(value: Value, reading: Reading): PlaneRef | undefined {
  const plane = originPlaneOf(value);
  if (plane) return { kind: 'origin', plane };
  const feature = reading.madeBy(value).at(-1)?.feature;
  if (feature?.type === 'datumPlane') return { kind: 'datum', feature: feature.id };
  return feature?.type === 'sketch' ? feature.support : flatFaceOf(value, reading);
}

export const planeOf = (value: Value, reading: Reading): PlaneRef =>
  knownPlaneOf(value, reading) ?? lost('face', value, reading);

function pointByCoordinates(call: CatiaObject, reading: Reading, depth: number): Vec3 | undefined {
  const offset: Vec3 = [call.size('X', 0), call.size('Y', 1), call.size('Z', 2)];
  const from = call.get('PtRef') ?? call.args[3];
  const origin = from === undefined ? v3.ZERO : pointOf(from, reading, depth + 1);
  return origin && v3.add(origin, offset);
}

export function pointOf(value: Value, reading: Reading, depth = 0): Vec3 | undefined {
  const call = asObject(value);
  if (!call || depth > limits.nesting) return undefined;
  switch (kindOf(call)) {
    case 'pointcoord':
    case 'pointcoordwithreference':
      return pointByCoordinates(call, reading, depth);
    case 'pointonplane': {
      const plane = originPlaneOf(call.args[0]);
      return plane && toWorld(originFrames[plane], [call.size('XOffset', 1), call.size('YOffset', 2)]);
    }
    case 'pointcenter': {
      const [edge] = elementsOf(call.args[0], reading).flatMap((pick) => reading.builder.stage.resolve(pick));
      return edge?.curve?.kind === 'circle' ? edge.curve.center : undefined;
    }
    default: {
      if (sketchElementsOf(value, reading)) return sketchPointOf(value, reading);
      const vertex = elementsOf(value, reading).find(({ kind }) => kind === 'vertex');
      return vertex && reading.builder.stage.resolve(vertex)[0]?.point;
    }
  }
}

/** An axis that is a feature, or an element of one. A plane gives its normal. */
function linkedAxisOf(value: Value, reading: Reading): AxisRef | undefined {
  const feature = reading.madeBy(value).at(-1)?.feature;
  if (feature?.type === 'datumAxis') return { kind: 'datum', feature: feature.id };
  const elements = sketchElementsOf(value, reading);
  const curve = elements?.curves[0];
  if (elements && curve) return { kind: 'curve', sketch: elements.sketch.id, curve };
  return originAxisOf(value) ?? elementsOf(value, reading).find((pick) => pick.kind !== 'vertex');
}

/** An axis that is given by coordinates, or as the normal of a plane of the macro's own. */
function fixedAxisOf(value: Value, reading: Reading): { origin: Vec3; direction: Vec3 } | undefined {
  const call = asObject(value);
  const kind = call && kindOf(call);
  if (call && kind === 'directionbycoord')
    return { origin: v3.ZERO, direction: v3.normalize(call.pointArgument()) };
  if (call && kind?.startsWith('lineptpt')) {
    const [from, to] = call.args.slice(0, 2).map((end) => pointOf(end, reading));
    return from && to && { origin: from, direction: v3.normalize(v3.sub(to, from)) };
  }
  const feature = reading.madeBy(value).at(-1)?.feature;
  const frame: Frame | undefined =
    feature?.type === 'datumPlane'
      ? reading.builder.frameOf({ kind: 'datum', feature: feature.id })
      : undefined;
  return frame && { origin: frame.origin, direction: frame.normal };
}

/** Returns the element that a direction object was made from. */
const unwrapped = (value: Value): Value =>
  asObject(value)?.name === 'addnewdirection' ? asObject(value)?.args[0] : value;

/** Returns the axis, or undefined if it cannot be identified. `name` is used if a datum axis must be added. */
export function knownAxisOf(value: Value, name: string, reading: Reading): AxisRef | undefined {
  const fixed = fixedAxisOf(unwrapped(value), reading);
  return fixed
    ? reading.builder.axisAt(fixed.origin, fixed.direction, name)
    : linkedAxisOf(unwrapped(value), reading);
}

export const axisOf = (value: Value, name: string, reading: Reading): AxisRef =>
  knownAxisOf(value, name, reading) ?? lost('edge', value, reading);

export function directionOf(value: Value, reading: Reading): Vec3 | undefined {
  const fixed = fixedAxisOf(unwrapped(value), reading);
  const linked = fixed ? undefined : linkedAxisOf(unwrapped(value), reading);
  return (linked ? reading.builder.lineOf(linked) : fixed)?.direction;
}
