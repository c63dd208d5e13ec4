/** Writes solids given by their sizes, each attached to its plane. */
import { uprightFrame } from '../../../../shared/geometry/frame.ts';
import type { SolidWriter } from './combining.ts';
import { positionOn } from './links.ts';
import { list, number, onlyIf, point, text, type Code, type Keywords } from './python.ts';
import { code, millimetres, sum, times, type Size } from './size.ts';
import type { Step } from './step.ts';
import { LOOSE } from './tree.ts';

type Primitive = 'box' | 'cylinder' | 'prism' | 'pyramid' | 'cone' | 'sphere' | 'tube' | 'torus';

const NONE = millimetres(0);

/** Returns the position of the primitive, or of a point at an offset from it. */
function place(
  step: Step<Primitive>,
  home: Code,
  [dx, dy, dz]: readonly [Size, Size, Size] = [NONE, NONE, NONE],
): Code {
  const shift = [sum(step.size('x'), dx), sum(step.size('y'), dy), sum(step.size('z'), dz)] as const;
  return positionOn(
    step,
    home,
    'support',
    step.feature.support,
    uprightFrame(step.trace.planes.support!),
    shift,
  );
}

/** Writes a PartDesign primitive. `fields` maps each FreeCAD property to an Inksolid field. */
function native(
  step: Step<Primitive>,
  shape: string,
  fields: Record<string, string>,
  corner?: readonly [Size, Size, Size],
): SolidWriter {
  const sizes: Keywords = Object.fromEntries(
    Object.entries(fields).map(([name, field]) => [name, code(step.size(field))]),
  );
  return {
    feature(home, label, cutting) {
      const kind = `PartDesign::${cutting ? 'Subtractive' : 'Additive'}${shape}`;
      const item = step.tree.add(home, kind, label, { position: place(step, home, corner), ...sizes });
      step.tree.drifting.add(home);
      return item;
    },
  };
}

/** FreeCAD places a box by a corner and Inksolid by the centre of its base, so the corner follows the box's own sizes. */
export function box(step: Step<'box'>): SolidWriter {
  const back = (formula: string, value: number) => times({ value, unit: 'mm', formula }, -0.5);
  const corner = [back('Length', step.feature.length), back('Width', step.feature.width), NONE] as const;
  return native(step, 'Box', { Length: 'length', Width: 'width', Height: 'height' }, corner);
}

export const cylinder = (step: Step<'cylinder'>) =>
  native(step, 'Cylinder', { Radius: 'radius', Height: 'height' });
export const sphere = (step: Step<'sphere'>) => native(step, 'Sphere', { Radius: 'radius' });
export const torus = (step: Step<'torus'>) =>
  native(step, 'Torus', { Radius1: 'radius', Radius2: 'tubeRadius' });
export const prism = (step: Step<'prism'>) =>
  native(step, 'Prism', { Polygon: 'sides', Circumradius: 'radius', Height: 'height' });

/** FreeCAD refuses a cone with equal radii. */
export const cone = (step: Step<'cone'>) =>
  step.feature.radius === step.feature.topRadius
    ? native(step, 'Cylinder', { Radius: 'radius', Height: 'height' })
    : native(step, 'Cone', { Radius1: 'radius', Radius2: 'topRadius', Height: 'height' });

/** A pad of two circles. */
export function tube(step: Step<'tube'>): SolidWriter {
  const { script, tree } = step;
  return {
    feature(home, label, cutting) {
      const sketch = script.define('sketch', 'new_sketch', [
        home,
        text(`Section of ${label}`),
        place(step, home),
      ]);
      for (const radius of [
        step.size('radius'),
        sum(step.size('radius'), times(step.size('thickness'), -1)),
      ]) {
        const value = number(radius.value);
        const circle = script.define('circle', 'circle', [sketch, point([0, 0]), value]);
        script.run('constrain', [sketch, text('Coincident'), circle, 'CENTER', 'H_AXIS', 'START']);
        script.run('dimension', [sketch, text('Radius'), circle], {
          value,
          formula: radius.formula && text(radius.formula),
        });
      }
      script.run('solve', [sketch]);
      tree.drifting.add(home);
      return tree.add(home, cutting ? 'PartDesign::Pocket' : 'PartDesign::Pad', label, {
        Profile: sketch,
        Length: code(step.size('height')),
        Reversed: onlyIf(cutting),
      });
    },
  };
}

/** A loft from a polygon to a point or to another polygon. */
export function pyramid(step: Step<'pyramid'>): SolidWriter {
  const { tree } = step;
  return {
    tool(label) {
      const polygon = (name: string, radius: string, position: Code) =>
        tree.add(LOOSE, 'Part::RegularPolygon', name, {
          position,
          Polygon: code(step.size('sides')),
          Circumradius: code(step.size(radius)),
        });
      const base = polygon(`Base of ${label}`, 'radius', place(step, LOOSE));
      const position = place(step, LOOSE, [NONE, NONE, step.size('height')]);
      const top =
        step.feature.topRadius > 0
          ? polygon(`Top of ${label}`, 'topRadius', position)
          : tree.add(LOOSE, 'Part::Vertex', `Top of ${label}`, { position });
      return tree.add(LOOSE, 'Part::Loft', label, {
        Sections: list([base.name, top.name]),
        Solid: 'True',
        Ruled: 'True',
      });
    },
  };
}
