/** Draws the printer's bed against the part, so that the build direction shows without turning the model. */
import { toLocal, toWorld, uprightFrame } from '../../shared/geometry/frame.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import type { Model } from '../../shared/protocol/model.ts';
import { OUTLINE_TRIANGLES } from '../scene/datums.ts';
import { palette } from '../ui/theme.ts';
import { LineBatch, PatchBatch } from '../viewport/batches.ts';
import type { Workspace } from '../workspace/workspace.ts';

/** Half the width of the bed, as a fraction of the part's diagonal. */
const REACH = 0.55;
/** The bed is drawn a little low, so that it does not tint the face that lies on it. */
const CLEARANCE = 0.002;
const SQUARE: readonly Vec2[] = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
  [-1, -1],
];

function lowestAlong({ bodies }: Model, [x, y, z]: Vec3): number {
  let lowest = Infinity;
  for (const { positions } of bodies.flatMap(({ faces }) => faces))
    for (let i = 0; i < positions.length; i += 3)
      lowest = Math.min(lowest, x * positions[i]! + y * positions[i + 1]! + z * positions[i + 2]!);
  return lowest;
}

function outlineOfBed(model: Model, up: Vec3): number[] {
  const { bounds } = model.report;
  const diagonal = v3.distance(...bounds);
  const frame = uprightFrame({
    origin: v3.scale(up, lowestAlong(model, up) - CLEARANCE * diagonal),
    normal: up,
  });
  const [x, y] = toLocal(frame, v3.lerp(...bounds, 0.5));
  return SQUARE.flatMap(([dx, dy]) => toWorld(frame, [x + dx * REACH * diagonal, y + dy * REACH * diagonal]));
}

/** `direction` may read signals. If it returns undefined, no bed is drawn. */
export function drawBed({ viewport, model }: Workspace, direction: () => Vec3 | undefined): void {
  const plate = new PatchBatch({ opacity: 0.1 });
  const rim = new LineBatch({ opacity: 0.7 });
  viewport.add(plate, rim);
  viewport.draw(() => {
    const up = direction();
    const color = palette.value.accent;
    const outlines = up ? [outlineOfBed(model.value, up)] : [];
    plate.set(outlines.map((positions) => ({ positions, indices: OUTLINE_TRIANGLES, color })));
    rim.set(outlines.map((points) => ({ points, color })));
  });
}
