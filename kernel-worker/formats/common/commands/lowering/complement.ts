/**
 * Makes an intersection in a target that can only cut, by cutting away everything outside the extrusion or revolution.
 */
import { toLocal, toWorld, type Frame } from '../../../../../shared/geometry/frame.ts';
import { findRegions } from '../../../../../shared/geometry/regions/find.ts';
import {
  piecesOf,
  pointInside,
  polygonOf,
  regionAt,
  type Region,
} from '../../../../../shared/geometry/regions/region.ts';
import * as v2 from '../../../../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../../../../shared/geometry/vec2.ts';
import * as v3 from '../../../../../shared/geometry/vec3.ts';
import type { SketchCurve } from '../../../../../shared/history/features/sketch.ts';
import { COINCIDENT } from '../../../../modelling/features/placement.ts';
import { OVERSHOOT, reachAbove } from '../../../../modelling/features/solids/extents.ts';
import type { Command } from '../command.ts';
import { numbered, polygonThrough } from '../figures.ts';
import { FULL_TURN, movedFrame, rotation } from '../motions.ts';
import { drawn } from './curves.ts';
import { planeOf } from './datums.ts';
import { regionsOf } from './profiles.ts';
import { Untranslatable, type Rewrite, type ToolRecipe } from './rewrite.ts';
import { generatedSketch } from './sketches.ts';

interface Section {
  readonly frame: Frame;
  readonly regions: readonly Region[];
}

/** Returns a radius around a sketch point that contains both the solid and the profile. */
function reachFrom(center: Vec2, { frame, regions }: Section, rewrite: Rewrite): number {
  const [low, high] = rewrite.build().report.bounds;
  const toSolid = v3.distance(toWorld(frame, center), low) + v3.distance(low, high);
  const outline = regions.flatMap(({ outer }) => polygonOf(outer));
  return Math.ceil(
    2 * outline.reduce((most, at) => Math.max(most, v2.distance(at, center)), toSolid / 2) + OVERSHOOT,
  );
}

/** Returns the outline of the area inside a border but outside the profile. */
function outside(border: readonly SketchCurve[], { regions }: Section, rewrite: Rewrite): SketchCurve[] {
  const all = numbered('c', [...border, ...drawn(piecesOf(regions), rewrite)]);
  return drawn(piecesOf(findRegions(all).filter((each) => !regionAt(regions, pointInside(each)))), rewrite);
}

const sketchIn = (frame: Frame, curves: readonly SketchCurve[], rewrite: Rewrite) =>
  generatedSketch(rewrite, planeOf(frame, rewrite), frame, curves);

function aroundExtrusion({ trace, reversed }: Command<'extrude'>, section: Section, rewrite: Rewrite): void {
  const { frame } = section;
  const far = reachFrom([0, 0], section, rewrite);
  // prettier-ignore
  const border = polygonThrough([[-far, -far], [far, -far], [far, far], [-far, far]]);
  const sketch = sketchIn(frame, outside(border, section, rewrite), rewrite);
  rewrite.emit('extrude', { sketch, operation: 'cut', extent: 'throughAllBoth', depth: far });
  for (const [index, depth] of trace.reach!.entries()) {
    const isBackwards = reversed === (index === 0);
    const normal = v3.scale(frame.normal, isBackwards ? -1 : 1);
    const origin = v3.addScaled(frame.origin, normal, depth);
    if (rewrite.build().bodies.every(({ shape }) => reachAbove({ origin, normal }, shape) < COINCIDENT))
      continue;
    rewrite.emitExtra('extrude', index === 0 ? 'end' : 'start', {
      sketch: sketchIn({ ...frame, origin }, border, rewrite),
      operation: 'cut',
      extent: 'throughAll',
      depth: far,
      reversed: isBackwards,
    });
  }
}

function aroundRevolution(revolve: Command<'revolve'>, section: Section, rewrite: Rewrite): void {
  const { frame, regions } = section;
  const { angle, backAngle, reversed } = revolve;
  const axis = revolve.trace.axes.axis!;
  const [start, end] = [toLocal(frame, axis.origin), toLocal(frame, v3.add(axis.origin, axis.direction))];
  const along = v2.scale(v2.sub(end, start), reachFrom(start, section, rewrite));
  const side = Math.sign(v2.cross(along, v2.sub(pointInside(regions[0]!), start)));
  const [top, bottom, across] = [
    v2.add(start, along),
    v2.sub(start, along),
    v2.scale(v2.perpendicular(along), side),
  ];
  const border = polygonThrough([bottom, v2.add(bottom, across), v2.add(top, across), top]);
  const cutOf = (curves: readonly SketchCurve[], on: Frame) => {
    const sketch = sketchIn(on, [{ kind: 'line', start, end, role: 'centerline' }, ...curves], rewrite);
    return { sketch, axis: { kind: 'curve', sketch, curve: 'c1' }, operation: 'cut' } as const;
  };
  rewrite.emit('revolve', cutOf(outside(border, section, rewrite), frame));
  if (angle + backAngle >= FULL_TURN) return;
  const last = movedFrame(rotation(axis, reversed ? -angle : angle), frame);
  rewrite.emitExtra('revolve', 'gap', {
    ...cutOf(border, last),
    angle: FULL_TURN - angle - backAngle,
    reversed,
  });
}

export function cutComplement([type, fields]: ToolRecipe, rewrite: Rewrite): void {
  // The tool is built once as a separate body, to measure its extent.
  const id = rewrite.emit(type, { ...fields, operation: 'new' });
  const commands = rewrite.commands();
  rewrite.withdraw();
  const tool = commands.get(id);
  if (tool?.type !== 'extrude' && tool?.type !== 'revolve')
    throw new Untranslatable(`Only an extrusion or a revolution can intersect in ${rewrite.dialect.label}.`);
  const { frame, curves } = commands.get(tool.sketch)!.trace.sketch!;
  const section = { frame, regions: regionsOf(curves, {}) };
  if (tool.type === 'extrude') aroundExtrusion(tool, section, rewrite);
  else aroundRevolution(tool, section, rewrite);
  rewrite.remark(
    'approximated',
    'It becomes cuts that remove everything outside it. These cuts do not follow its sketch.',
  );
  rewrite.namesMatch = false;
}
