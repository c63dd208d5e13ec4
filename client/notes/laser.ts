/** The laser pointer. Everyone sees its trail, which fades by itself and is never stored, so every role has it. */
import { rayThrough } from '../../shared/geometry/camera.ts';
import { intersectPlane } from '../../shared/geometry/frame.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { pickFace } from '../../shared/ink/picking.ts';
import { showMarks, type Mark } from '../ink/live-marks.ts';
import type { PointerInput } from '../viewport/pointer.ts';
import type { Tool } from '../workspace/tools.ts';
import type { Workspace } from '../workspace/workspace.ts';

const LINGER_MS = 1500;
/** While the pointer is pressed, the trail keeps this many of its newest points. */
const TRAIL_POINTS = 80;

export function laserTool(workspace: Workspace): Tool {
  const { viewport, bodies, plane } = workspace;
  const show = showMarks(workspace, 'laser');
  const trails = new Map<number, Mark>();
  const publish = () => show([...trails.values()]);
  const pointUnder = ({ at }: PointerInput): Vec3 | undefined => {
    const camera = viewport.camera.peek();
    return (
      pickFace(bodies.peek(), camera, at)?.point ??
      intersectPlane(rayThrough(camera, at), plane.current.peek().frame)
    );
  };

  return {
    id: 'laser',
    label: 'Laser pointer',
    cursor: 'crosshair',
    hint: () => 'Drag to point. Everyone sees the trail, and it fades by itself',
    down(first) {
      const id = first.time;
      const extend = (input: PointerInput) => {
        const point = pointUnder(input);
        if (!point) return;
        trails.set(id, { id, points: [...(trails.get(id)?.points ?? []), point].slice(-TRAIL_POINTS) });
        publish();
      };
      const fade = () => {
        const trail = trails.get(id);
        if (!trail) return;
        trails.set(id, { ...trail, isFading: true });
        publish();
        setTimeout(() => trails.delete(id) && publish(), LINGER_MS);
      };
      extend(first);
      return { move: (samples) => extend(samples.at(-1)!), up: fade, cancel: fade };
    },
  };
}
