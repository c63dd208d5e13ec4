/**
 * Writes a hole as a PartDesign hole on its own sketch, which is attached to the face, or else as a solid to cut away.
 */
import { uprightFrame, yAxisOf } from '../../../../shared/geometry/frame.ts';
import type { SolidWriter } from './combining.ts';
import { OVERLENGTH_FACTOR } from './extents.ts';
import { tieCentre } from './hole-position.ts';
import { positionOn } from './links.ts';
import { list, number, point, text, type Code, type Keywords } from './python.ts';
import { along, code, cotangent, millimetres, sum, times, type Size } from './size.ts';
import type { Step } from './step.ts';
import { LOOSE, type Item } from './tree.ts';

/** The drill point angle of a flat bottom, in degrees. */
const FLAT = 180;

function headOf(step: Step<'hole'>): Keywords {
  const HoleCutDiameter = code(times(step.size('headRadius'), 2));
  switch (step.feature.style) {
    case 'simple':
      return {};
    case 'counterbored':
      return {
        HoleCutType: text('Counterbore'),
        HoleCutDiameter,
        HoleCutDepth: code(step.size('headDepth')),
      };
    case 'countersunk':
      return {
        HoleCutType: text('Countersink'),
        HoleCutDiameter,
        HoleCutDepth: number(0),
        HoleCutCountersinkAngle: code(step.size('headAngle')),
      };
  }
}

function bottomOf(step: Step<'hole'>): Keywords {
  const { through, tipAngle } = step.feature;
  const flat = { DrillPoint: text('Flat') };
  if (through) return { DepthType: text('ThroughAll'), ...flat };
  const tip =
    tipAngle === FLAT ? flat : { DrillPoint: text('Angled'), DrillPointAngle: code(step.size('tipAngle')) };
  return { Depth: code(step.size('depth')), ...tip };
}

/** Returns the position of the hole's centre, or of a point `depth` below it. Its normal points out of the face. */
function centreOf(step: Step<'hole'>, home: Code, depth = millimetres(0)): Code {
  const { point: origin, normal } = step.trace.picks.face![0]!;
  const frame = uprightFrame({ origin, normal });
  const center = [step.size('x'), step.size('y'), step.size('z')] as const;
  const shift = [along(center, frame.x), along(center, yAxisOf(frame)), times(depth, -1)] as const;
  return positionOn(step, home, 'face', step.feature.face, frame, shift);
}

function drill(step: Step<'hole'>, home: Code, label: string): Item {
  const { script, tree, feature } = step;
  const sketch = script.define('sketch', 'new_sketch', [
    home,
    text(`Centre of ${label}`),
    centreOf(step, home),
  ]);
  const circle = script.define('circle', 'circle', [sketch, point([0, 0]), number(feature.radius)]);
  tieCentre(step, home, sketch, circle);
  script.run('solve', [sketch]);
  return tree.add(home, 'PartDesign::Hole', label, {
    Profile: sketch,
    Diameter: code(times(step.size('radius'), 2)),
    ...headOf(step),
    ...bottomOf(step),
  });
}

/** Returns the depth over which a cone with this included angle narrows by this radius. */
const coneDepth = (narrowing: Size, angle: Size): Size => times(narrowing, cotangent(times(angle, 0.5)));

/** Writes the solid that the hole removes, as cylinders and cones. */
function holeSolid(step: Step<'hole'>, label: string): Item {
  const { tree, feature } = step;
  const [radius, headRadius] = [step.size('radius'), step.size('headRadius')];
  const cylinder = (name: string, Radius: Size, Height: Size) =>
    tree.add(LOOSE, 'Part::Cylinder', name, {
      position: centreOf(step, LOOSE, Height),
      Radius: code(Radius),
      Height: code(Height),
    });
  const cone = (name: string, [low, high]: readonly [Size, Size], angle: Size, top: Size) => {
    const height = coneDepth(sum(high, times(low, -1)), angle);
    const position = centreOf(step, LOOSE, sum(top, height));
    return tree.add(LOOSE, 'Part::Cone', name, {
      position,
      Radius1: code(low),
      Radius2: code(high),
      Height: code(height),
    });
  };
  const none = millimetres(0);
  const depth = feature.through ? millimetres(OVERLENGTH_FACTOR * step.trace.reach![0]) : step.size('depth');
  const parts = [cylinder(label, radius, depth)];
  if (!feature.through && feature.tipAngle < FLAT)
    parts.push(cone(`Point of ${label}`, [none, radius], step.size('tipAngle'), depth));
  if (feature.style === 'counterbored')
    parts.push(cylinder(`Head of ${label}`, headRadius, step.size('headDepth')));
  if (feature.style === 'countersunk')
    parts.push(cone(`Head of ${label}`, [radius, headRadius], step.size('headAngle'), none));
  if (parts.length === 1) return parts[0]!;
  return tree.add(LOOSE, 'Part::MultiFuse', `Whole of ${label}`, {
    Shapes: list(parts.map(({ name }) => name)),
  });
}

export const hole = (step: Step<'hole'>): SolidWriter => ({
  feature: (home, label) => drill(step, home, label),
  tool: (label) => holeSolid(step, label),
});
