/** Writes datum planes and axes, attached so that they follow what they were made from. */
import { uprightFrame, yAxisOf } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import { datumLine } from './axes.ts';
import { planeLink, position } from './links.ts';
import { text, type Code } from './python.ts';
import { along, code, millimetres, times, type Size } from './size.ts';
import type { Step } from './step.ts';
import type { Item } from './tree.ts';

const NONE = millimetres(0);

export function datumPlane(step: Step<'datumPlane'>, home: Code): Item {
  const { tree, script, feature } = step;
  const distance = times(step.size('distance'), feature.reversed ? -1 : 1);
  const support = feature.fixed ? undefined : planeLink(step, home, 'base', feature.base);
  const shifted = tree.add(
    home,
    'PartDesign::Plane',
    feature.axis ? `Base of ${feature.name}` : feature.name,
    {
      position: position(support, feature.fixed ?? step.trace.planes.base!, {
        shift: [NONE, NONE, distance],
      }),
    },
  );
  if (!feature.axis) return shifted;
  const axis = datumLine(step, home, 'axis', feature.axis);
  const args = [home, text(feature.name), shifted.name, axis.name, code(step.size('angle'))];
  return { name: script.define('plane', 'hinged_plane', args), home };
}

export function datumAxis(step: Step<'datumAxis'>, home: Code): Item {
  const { feature } = step;
  const axis = step.trace.axes.self!;
  if (feature.method === 'along' && feature.along)
    return datumLine(step, home, 'along', feature.along, feature.name);
  if (feature.method === 'planes' || (feature.along && feature.along.kind !== 'origin'))
    step.remark('approximated', 'It does not follow the planes or the edge that it was made from.');
  const at: readonly [Size, Size, Size] =
    feature.method === 'point'
      ? [step.size('x'), step.size('y'), step.size('z')]
      : [millimetres(axis.origin[0]), millimetres(axis.origin[1]), millimetres(axis.origin[2])];
  const frame = uprightFrame({ origin: v3.ZERO, normal: axis.direction });
  const shift = [along(at, frame.x), along(at, yAxisOf(frame)), along(at, frame.normal)] as const;
  return step.tree.add(home, 'PartDesign::Line', feature.name, {
    position: position(undefined, frame, { shift }),
  });
}
