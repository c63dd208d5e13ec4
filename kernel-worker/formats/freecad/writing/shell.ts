/** Writes a shell. FreeCAD thickens to one side only and needs a face to open, so the rest is built from offsets. */
import { combineWith } from './combining.ts';
import { picksOn } from './links.ts';
import { flag, text, type Code } from './python.ts';
import { dressUpFaces } from './reworking.ts';
import { code, times, type Size } from './size.ts';
import { Inexpressible, type Step } from './step.ts';
import { LOOSE, type Item } from './tree.ts';

const SHARP_CORNERS = text('Intersection');

/** Writes a shell without an opening, as the volume between two offsets of the body. One may be the body itself. */
function closedShell(step: Step<'shell'>): Item {
  const { tree, feature } = step;
  if (step.trace.solids > 1) throw new Inexpressible('FreeCAD cannot offset a body of several solids.');
  const offset = (Source: Code, side: string, distance: Size): Code =>
    tree.add(LOOSE, 'Part::Offset', `${side} of ${feature.name}`, {
      Source,
      Value: code(distance),
      Join: SHARP_CORNERS,
    }).name;
  const inside = (source: Code) => offset(source, 'Inside', times(step.size('thickness'), -1));
  if (feature.outerThickness === 0)
    return combineWith(step, 'cut', [inside(tree.snapshot(step.body))], feature.name);
  const whole = tree.whole(step.body);
  return tree.add(LOOSE, 'Part::Cut', feature.name, {
    Base: offset(whole, 'Outside', step.size('outerThickness')),
    Tool: feature.thickness > 0 ? inside(whole) : whole,
  });
}

export function shell(step: Step<'shell'>): Item {
  const { tree, feature, trace } = step;
  if (!trace.picks.faces?.length) return closedShell(step);
  const isInward = feature.thickness > 0;
  const isTwoSided = isInward && feature.outerThickness > 0;
  return dressUpFaces(step, (base, faces, label) => {
    const wall = tree.add(base.home, 'PartDesign::Thickness', isTwoSided ? `Inside of ${label}` : label, {
      Base: picksOn(base.name, faces),
      Value: code(step.size(isInward ? 'thickness' : 'outerThickness')),
      Reversed: flag(isInward),
      Join: SHARP_CORNERS,
    });
    if (!isTwoSided) return wall;
    const outerWall = tree.add(LOOSE, 'Part::Thickness', `Outside of ${label}`, {
      Faces: picksOn(tree.borrow(LOOSE, base.name), faces),
      Value: code(step.size('outerThickness')),
      Join: SHARP_CORNERS,
    });
    return tree.boolean(base.home, 'Fuse', label, [outerWall.name]);
  });
}
