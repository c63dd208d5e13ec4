import { expect, it } from 'vitest';
import { project } from '../../../shared/geometry/camera.ts';
import { pickVertex } from '../../../shared/ink/picking.ts';
import { build } from '../../support/harnesses/build.ts';
import { block } from '../../support/generators/histories.ts';

it('picks a corner in front of a perspective camera, and not one behind it', () => {
  const { bodies } = build(...block()).model();
  const pickedLooking = (y) => {
    const camera = {
      position: [95, -50, 25],
      target: [95, y, 25],
      up: [0, 0, 1],
      viewport: [800, 600],
      projection: { kind: 'perspective', fov: 40 },
    };
    return pickVertex(bodies, camera, project(camera, [100, 0, 20]))?.point;
  };
  expect([0, -100].map(pickedLooking)).toEqual([[100, 0, 20], undefined]);
});
