/** The commands that move the camera: fit, look at, the standard views and the arrow keys. */
import { Focus, Scan } from 'lucide';
import { boundsAround, centreOf, cornersOf } from '../../shared/geometry/bounds.ts';
import { basisOf } from '../../shared/geometry/camera.ts';
import { toWorld } from '../../shared/geometry/frame.ts';
import * as v2 from '../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import { frameOfNote, pointsOfNote } from '../../shared/ink/notes/placement.ts';
import { pickFace } from '../../shared/ink/picking.ts';
import { indexOf } from '../room/model-index.ts';
import { featureOf, isTopo } from '../room/selection.ts';
import { anglesFrom, HOME, type Pose } from '../viewport/camera-rig.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { coordinatesOf, shapesOf } from './shapes.ts';
import { shapesOfSketch } from './sketch-shapes.ts';
import { SIDES } from './view-cube.ts';

const NUDGE_PIXELS = 30;
const ZOOM_STEP = 1.25;
const ARROWS: Readonly<Record<string, Vec2>> = { Left: [-1, 0], Right: [1, 0], Up: [0, -1], Down: [0, 1] };

function cornersAround(runs: readonly ArrayLike<number>[]): Vec3[] {
  const bounds = boundsAround(runs);
  return bounds ? cornersOf(bounds) : [];
}

export function cornersOfAll({ model, sketches, document }: Workspace): Vec3[] {
  const { bodies, report } = model.peek();
  const curves = sketches.shown
    .peek()
    .flatMap((sketch) => shapesOfSketch(sketch).curves.map(({ points }) => points));
  const notes = document.notes.peek().flatMap((note) => {
    const frame = frameOfNote(note, model.peek());
    return pointsOfNote(note).map((point) => toWorld(frame, point));
  });
  return cornersAround([...(bodies.length > 0 ? report.bounds : []), ...curves, ...notes]);
}

export const poseShowingAll = (workspace: Workspace, angles?: Partial<Pose>): Pose =>
  workspace.viewport.rig.fitting(cornersOfAll(workspace), angles);

/** The selected flat face, sketch or datum plane, or else the active sketch. */
function subjectOfLook({ selection, sketches, model, viewport }: Workspace) {
  const active = sketches.active.value;
  const item = selection.items.value.at(-1) ?? (active && { kind: 'feature' as const, id: active });
  if (!item) return undefined;
  if (item.kind === 'face') {
    const surface = indexOf(model.value).faces.get(item.name)?.surface;
    return surface?.kind === 'plane' ? { item, normal: surface.normal } : undefined;
  }
  const id = isTopo(item) ? undefined : featureOf(item);
  const datum = id && model.value.datums[id];
  const frame = datum?.kind === 'plane' ? datum.frame : sketches.get(id)?.frame;
  if (!id || !frame) return undefined;
  const isBehind = v3.dot(frame.normal, basisOf(viewport.camera.peek()).forward) > 1e-6;
  return {
    item: { kind: 'feature' as const, id },
    normal: isBehind ? v3.negate(frame.normal) : frame.normal,
  };
}

function lookAt(workspace: Workspace): void {
  const { viewport, model, sketches } = workspace;
  const subject = subjectOfLook(workspace);
  if (!subject) return;
  const corners = cornersAround(coordinatesOf(shapesOf(subject.item, model.peek(), sketches)));
  viewport.rig.glideTo(viewport.rig.fitting(corners, anglesFrom(subject.normal)));
}

export function addViews(workspace: Workspace): void {
  const { commands, viewport, bodies, model } = workspace;
  const { rig } = viewport;
  const show = (angles?: Partial<Pose>) => () => rig.glideTo(poseShowingAll(workspace, angles));
  const zoom = (factor: number) => () => rig.zoom(factor, v2.scale(viewport.size.peek(), 0.5));
  commands.add(
    { id: 'fit', label: 'Fit', icon: Scan, key: 'z', place: 'view', run: show() },
    {
      id: 'look-at',
      label: 'Look at face',
      icon: Focus,
      key: 'n',
      place: 'view',
      enabled: () => subjectOfLook(workspace) !== undefined,
      run: () => lookAt(workspace),
    },
    {
      id: 'view-home',
      label: 'Home view',
      key: '0',
      run: show({ azimuth: HOME.azimuth, elevation: HOME.elevation }),
    },
    ...Object.entries(SIDES).map(([name, normal], index) => ({
      id: `view-${name.toLowerCase()}`,
      label: `${name} view`,
      key: `${index + 1}`,
      run: show(anglesFrom(normal)),
    })),
    ...Object.entries(ARROWS).flatMap(([name, way]) => [
      {
        id: `orbit-${name}`,
        label: `Orbit ${name.toLowerCase()}`,
        key: `Arrow${name}`,
        run: () => rig.orbit(v2.scale(way, NUDGE_PIXELS)),
      },
      {
        id: `pan-${name}`,
        label: `Pan ${name.toLowerCase()}`,
        key: `shift+Arrow${name}`,
        run: () => rig.pan(v2.scale(way, NUDGE_PIXELS)),
      },
    ]),
    { id: 'zoom-in', label: 'Zoom in', key: '=', run: zoom(ZOOM_STEP) },
    { id: 'zoom-out', label: 'Zoom out', key: '-', run: zoom(1 / ZOOM_STEP) },
  );
  viewport.pointer.pivotAt = (pixel) =>
    bodies.peek().length > 0
      ? (pickFace(bodies.peek(), viewport.camera.peek(), pixel)?.point ??
        centreOf(model.peek().report.bounds))
      : undefined;
}
