/** The section view. It hides everything on one side of a plane, which a banner moves. Only this user sees it. */
import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import { ArrowLeftRight, X } from 'lucide';
import { Plane as ClippingPlane, Vector3 } from 'three';
import { leastBy } from '../../../shared/collections.ts';
import { centreOf } from '../../../shared/geometry/bounds.ts';
import { basisOf } from '../../../shared/geometry/camera.ts';
import type { Plane } from '../../../shared/geometry/frame.ts';
import { formatLength } from '../../../shared/geometry/units.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { button } from '../../ui/button.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { addBanner, banner } from '../banners.ts';
import { showCap } from './cap.ts';

const AXES = [v3.X, v3.Y, v3.Z];
const SLIDER_STEPS = 200;
/** The clipping plane is moved by these millimetres, so that a face in the plane does not flicker. */
const KEPT_BEYOND = 1e-3;

const axisAlong = (direction: Vec3): Vec3 =>
  leastBy(AXES, (axis) => -Math.abs(v3.dot(axis, direction))) ?? v3.Z;

const clippingOf = ({ origin, normal }: Plane) =>
  new ClippingPlane(new Vector3(...v3.negate(normal)), v3.dot(origin, normal) + KEPT_BEYOND);

export function createSection(workspace: Workspace): { toggle(): void } {
  const { viewport, model, document } = workspace;
  const { cut } = viewport.rig;
  const forward = () => basisOf(viewport.camera.peek()).forward;
  const close = () => void (cut.value = undefined);

  /** Cuts through the middle of the part, and removes the half that is nearer to the camera. */
  function cutAcross(axis: Vec3): void {
    const normal = v3.dot(axis, forward()) > 0 ? v3.negate(axis) : axis;
    cut.value = { origin: centreOf(model.peek().report.bounds), normal };
  }

  function controls({ origin, normal }: Plane) {
    const axis = axisAlong(normal);
    const [low = 0, high = 0] = model.value.report.bounds.map((corner) => v3.dot(corner, axis));
    const level = v3.dot(origin, axis);
    const text = `${formatLength(level, document.units.value)} ${document.units.value}`;
    const slide = ({ target }: Event) => {
      const wanted = low + ((high - low) * (target as HTMLInputElement).valueAsNumber) / SLIDER_STEPS;
      cut.value = { origin: v3.addScaled(origin, axis, wanted - level), normal };
    };
    const flip = () => (cut.value = { origin, normal: v3.negate(normal) });
    return html`${AXES.map((each, index) => button({ label: 'XYZ'[index]!, pressed: each === axis, run: () => cutAcross(each) }))}
      <input
        type="range"
        class="grow"
        aria-label="Position of the cut"
        aria-valuetext=${text}
        max=${SLIDER_STEPS}
        .value=${live(String(Math.round((SLIDER_STEPS * (level - low)) / (high - low || 1))))}
        @input=${slide}
      />
      <output class="muted">${text}</output>
      ${button({ label: 'Show the other side', icon: ArrowLeftRight, compact: true, run: flip })}
      ${button({ label: 'Close the section', icon: X, compact: true, run: close })}`;
  }

  viewport.draw(() => {
    viewport.renderer.clippingPlanes = cut.value ? [clippingOf(cut.value)] : [];
  });
  showCap(workspace, () => cut.value);
  addBanner(() => (cut.value ? banner('Section', controls(cut.value)) : nothing));
  return { toggle: () => (cut.peek() ? close() : cutAcross(axisAlong(forward()))) };
}
