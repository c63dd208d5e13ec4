/** Writes the features that revolve, sweep or loft a profile. */
import { middleOf } from '../../../../shared/geometry/curve-points.ts';
import { toWorld } from '../../../../shared/geometry/frame.ts';
import { axisLink, axisVectors } from './axes.ts';
import type { SolidWriter } from './combining.ts';
import { regionsOf, writeProfile } from './profile.ts';
import { call, list, onlyIf, point, text } from './python.ts';
import { code, type Size } from './size.ts';
import type { Step } from './step.ts';
import { LOOSE } from './tree.ts';

const kindOf = (shape: string, cutting: boolean) =>
  `PartDesign::${cutting ? 'Subtractive' : 'Additive'}${shape}`;

/** FreeCAD 0.20 revolves in one direction only, so a second angle becomes a second feature. */
function turnsOf(step: Step<'revolve'>, label: string): { label: string; angle: Size; reversed: boolean }[] {
  const { angle, backAngle, reversed } = step.feature;
  if (backAngle > 0 && angle + backAngle >= 360)
    return [{ label, angle: { value: 360, unit: 'deg' }, reversed }];
  const forward = { label, angle: step.size('angle'), reversed };
  if (backAngle === 0) return [forward];
  return [forward, { label: `${label}, second angle`, angle: step.size('backAngle'), reversed: !reversed }];
}

export function revolution(step: Step<'revolve'>): SolidWriter {
  const { tree, feature } = step;
  const pieces = regionsOf(step, feature).length;
  const tool: SolidWriter['tool'] = (name) => {
    const profile = writeProfile(step, LOOSE, feature);
    const axis = axisVectors(step, 'axis', feature.axis);
    const [first, second] = turnsOf(step, name).map(({ label, angle, reversed }) =>
      tree.add(LOOSE, 'Part::Revolution', label, {
        Source: profile.name,
        Solid: onlyIf(profile.isSketch),
        Base: axis.origin,
        Axis: axis.direction(reversed),
        Angle: code(angle),
      }),
    );
    return second
      ? tree.add(LOOSE, 'Part::MultiFuse', `${name}, both angles`, {
          Shapes: list([first!.name, second.name]),
        })
      : first!;
  };
  return {
    feature(home, name, cutting) {
      const Profile = writeProfile(step, home, feature).name;
      const ReferenceAxis = axisLink(step, home, 'axis', feature.axis);
      const parts = turnsOf(step, name).map(({ label, angle, reversed }) =>
        tree.add(home, cutting ? 'PartDesign::Groove' : 'PartDesign::Revolution', label, {
          Profile,
          ReferenceAxis,
          Angle: code(angle),
          Reversed: onlyIf(reversed),
        }),
      );
      return { ...parts.at(-1)!, parts: parts.map((part) => part.name) };
    },
    ...(pieces > 1 && { tool }),
  };
}

export function sweep(step: Step<'sweep'>): SolidWriter {
  const { tree, feature } = step;
  const { frame, curves } = step.traceOf(feature.path).sketch!;
  const points = Object.values(curves).flatMap((curve) =>
    curve.kind === 'point' || curve.role ? [] : [point(toWorld(frame, middleOf(curve)))],
  );
  return {
    feature: (home, label, cutting) =>
      tree.add(home, kindOf('Pipe', cutting), label, {
        Profile: writeProfile(step, home, feature).name,
        Spine: call('edges', [tree.within(home, tree.items.get(feature.path)!), ...points]),
        Transition: text('Right corner'),
      }),
    pieces: regionsOf(step, feature).length,
  };
}

export function helix(step: Step<'helix'>): SolidWriter {
  const { tree, feature } = step;
  return {
    feature: (home, label, cutting) =>
      tree.add(home, kindOf('Helix', cutting), label, {
        Profile: writeProfile(step, home, feature).name,
        ReferenceAxis: axisLink(step, home, 'axis', feature.axis),
        Mode: text('pitch-turns-angle'),
        // Without this flag, FreeCAD would replace the sizes with its own proposals.
        HasBeenEdited: 'True',
        Pitch: code(step.size('pitch')),
        Turns: code(step.size('turns')),
        LeftHanded: onlyIf(feature.leftHanded),
        Reversed: onlyIf(feature.reversed),
      }),
    pieces: regionsOf(step, feature).length,
  };
}

export function loft(step: Step<'loft'>): SolidWriter {
  return {
    feature(home, label, cutting) {
      const [Profile, ...others] = step.feature.sections.map(
        (sketch) => writeProfile(step, home, { sketch }).name,
      );
      return step.tree.add(home, kindOf('Loft', cutting), label, {
        Profile,
        Sections: list(others),
        Ruled: onlyIf(step.feature.ruled),
      });
    },
  };
}
