/** The canvas. It is a three.js scene that renders only on request, with layers of HTML above it. */
import { effect, signal, type ReadonlySignal } from '@preact/signals-core';
import { OrthographicCamera, Scene, WebGLRenderer, type Object3D } from 'three';
import type { Box } from '../../shared/geometry/box.ts';
import type { Camera } from '../../shared/geometry/camera.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import * as v3 from '../../shared/geometry/vec3.ts';
import { mount, type View } from '../ui/reactive.ts';
import { CameraRig } from './camera-rig.ts';
import { uncovered } from './covers.ts';
import { PointerRouter } from './pointer-router.ts';

const MOST_PIXEL_RATIO = 2;
/** Depth beyond the model, in canvas heights, so that the ground is not cut off in a low view. */
const DEPTH_MARGIN = 6;

export class Viewport {
  readonly element = document.createElement('div');
  readonly renderer = new WebGLRenderer({ antialias: true, alpha: true, stencil: true });
  readonly scene = new Scene();
  /** Follows `camera`. Lights that move with the eye are its children. */
  readonly eye = new OrthographicCamera();
  readonly size = signal<Vec2>([innerWidth || 1, innerHeight || 1]);
  readonly rig = new CameraRig(this.size);
  readonly camera: ReadonlySignal<Camera> = this.rig.camera;
  readonly pointer: PointerRouter;
  /** How far from the origin the scene reaches, which sets the depth range. */
  readonly reach = signal(0);
  /** The pixels that bars and panels hide. */
  readonly covers = signal<readonly Box[]>([]);
  private isFrameDue = false;

  constructor() {
    const canvas = this.renderer.domElement;
    Object.assign(canvas, { tabIndex: 0, role: 'application', ariaLabel: 'Drawing canvas' });
    canvas.addEventListener('webglcontextrestored', () => this.invalidate());
    this.element.className = 'viewport';
    this.element.append(canvas);
    this.pointer = new PointerRouter(canvas, this.element, this.rig);
    this.scene.add(this.eye);

    new ResizeObserver(() => this.measure()).observe(this.element);
    effect(() => {
      this.renderer.setDrawingBufferSize(...this.size.value, Math.min(devicePixelRatio, MOST_PIXEL_RATIO));
    });
    this.draw(() => this.aim());
  }

  /** Returns a function that takes the objects out again. */
  add(...objects: Object3D[]): () => void {
    this.scene.add(...objects);
    this.invalidate();
    return () => {
      this.scene.remove(...objects);
      this.invalidate();
    };
  }

  /** Runs `update` now and whenever a signal that it read changes, and draws the scene after each. */
  draw(update: () => void): () => void {
    return effect(() => {
      update();
      this.invalidate();
    });
  }

  /** Adds a layer of HTML or SVG in canvas pixels. Presses pass through all but its buttons and inputs. */
  overlay(view: View): () => void {
    const layer = Object.assign(document.createElement('div'), { className: 'overlay' });
    this.element.append(layer);
    const unmount = mount(layer, view);
    return () => {
      unmount();
      layer.remove();
    };
  }

  /** Returns the place nearest to `pixel` where a label is fully visible. `half` is half of the label's size. */
  placeFor(pixel: Vec2, half: Vec2): Vec2 {
    return uncovered(pixel, half, this.covers.value, this.size.value);
  }

  /** Asks for one more frame. */
  invalidate(): void {
    if (this.isFrameDue) return;
    this.isFrameDue = true;
    requestAnimationFrame(() => {
      this.isFrameDue = false;
      this.renderer.render(this.scene, this.eye);
    });
  }

  private measure(): void {
    const { clientWidth: width, clientHeight: height } = this.element;
    const [oldWidth, oldHeight] = this.size.peek();
    if (width > 0 && height > 0 && (width !== oldWidth || height !== oldHeight))
      this.size.value = [width, height];
  }

  private aim(): void {
    const { position, target, up, viewport } = this.camera.value;
    const top = this.rig.pose.value.height / 2;
    const right = (top * viewport[0]) / viewport[1];
    const far = this.reach.value + v3.length(position) + DEPTH_MARGIN * 2 * top;
    Object.assign(this.eye, { left: -right, right, top, bottom: -top, near: -far, far });
    this.eye.position.set(...position);
    this.eye.up.set(...up);
    this.eye.lookAt(...target);
    this.eye.updateProjectionMatrix();
  }
}
