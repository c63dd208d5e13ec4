/** Sends each press on the canvas to the camera, a handle or the active tool. A resting palm is ignored. */
import { signal } from '@preact/signals-core';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import type { Vec3 } from '../../shared/geometry/vec3.ts';
import type { CameraRig } from './camera-rig.ts';
import { moveByFingers, navigationDrag, zoomByWheel } from './navigation.ts';
import { inputOf, type Drag, type PointerInput, type PointerTarget } from './pointer.ts';
import { watchSlides } from './slide-through.ts';

/** A contact that is wider than this many pixels is a palm. */
const PALM_SIZE = 70;
/** Touches are ignored for this long after the pen was near, because the hand rests on the screen between strokes. */
const PEN_GRACE_MS = 500;
const NAVIGATION_BUTTONS = new Set([1, 2]);

const isPalm = ({ pointerType, width, height }: PointerEvent) =>
  pointerType === 'touch' && Math.max(width, height) > PALM_SIZE;

interface Press {
  readonly id: number;
  readonly device: PointerInput['device'];
  readonly drag: Drag;
}

export class PointerRouter {
  /** Where the pointer is on the canvas, pressed or not. */
  readonly position = signal<Vec2 | undefined>(undefined);
  readonly pressed = signal(false);
  tool: PointerTarget | undefined;
  /** The point to orbit about, for a drag that starts at this pixel. */
  pivotAt: (pixel: Vec2) => Vec3 | undefined = () => undefined;

  private readonly handles = new Set<PointerTarget>();
  private readonly fingers = new Map<number, Vec2>();
  private press: Press | undefined;
  private penSeenAt = -Infinity;

  constructor(
    private readonly canvas: HTMLElement,
    layers: HTMLElement,
    private readonly rig: CameraRig,
  ) {
    canvas.addEventListener('pointerdown', (event) => this.down(event));
    canvas.addEventListener('pointermove', (event) => this.move(event));
    canvas.addEventListener('pointerup', (event) => this.up(event));
    canvas.addEventListener('pointercancel', (event) => this.lose(event));
    canvas.addEventListener('pointerleave', () => this.hover(undefined));
    canvas.addEventListener('contextmenu', (event) => event.preventDefault());
    watchSlides(layers, (down, move) => {
      this.down(down);
      this.move(move);
      if (this.press) canvas.focus();
    });
    // The listener is on all layers, so that a label under the pointer does not block zooming.
    layers.addEventListener('wheel', (event) => this.wheel(event), { passive: false });
  }

  /** A handle is offered each press before the tool is. Returns a function that removes it. */
  addHandle(handle: PointerTarget): () => void {
    this.handles.add(handle);
    return () => this.handles.delete(handle);
  }

  /** Abandons the press under way, if any. */
  cancel(): void {
    this.release()?.cancel?.();
  }

  private release(): Drag | undefined {
    const drag = this.press?.drag;
    this.press = undefined;
    this.pressed.value = false;
    return drag;
  }

  private read(event: PointerEvent): PointerInput {
    if (event.pointerType === 'pen') this.penSeenAt = event.timeStamp;
    return inputOf(event, this.canvas.getBoundingClientRect());
  }

  private down(event: PointerEvent): void {
    const input = this.read(event);
    if (input.device === 'touch') {
      const handIsResting =
        input.time - this.penSeenAt < PEN_GRACE_MS || (this.press && this.press.device !== 'touch');
      if (handIsResting || isPalm(event)) return;
      this.fingers.set(event.pointerId, input.at);
      if (this.fingers.size > 1) return this.cancel();
    } else {
      // Any touch that is in progress comes from the hand that holds the pen.
      this.fingers.clear();
      this.cancel();
    }
    const navigates = NAVIGATION_BUTTONS.has(event.button);
    const drag = navigates ? navigationDrag(this.rig, input, this.pivotAt(input.at)) : this.offer(input);
    if (!drag) return;
    this.canvas.setPointerCapture(event.pointerId);
    this.press = { id: event.pointerId, device: input.device, drag };
    this.pressed.value = true;
  }

  private offer(input: PointerInput): Drag | undefined {
    for (const handle of this.handles) {
      const drag = handle.down(input);
      if (drag) return drag;
    }
    return this.tool?.down(input);
  }

  private move(event: PointerEvent): void {
    const input = this.read(event);
    if (isPalm(event)) return this.lose(event);
    const before = [...this.fingers.values()];
    const isFinger = this.fingers.has(event.pointerId);
    if (isFinger) this.fingers.set(event.pointerId, input.at);

    if (this.press?.id === event.pointerId) {
      // Browsers do not provide coalesced events over plain HTTP.
      const samples = event.getCoalescedEvents?.() ?? [];
      this.position.value = input.at;
      this.press.drag.move?.(samples.length > 0 ? samples.map((sample) => this.read(sample)) : [input]);
    } else if (isFinger) {
      moveByFingers(this.rig, before, [...this.fingers.values()]);
    } else if (!this.press && input.device !== 'touch') {
      this.hover(input);
    }
  }

  private hover(input: PointerInput | undefined): void {
    this.position.value = input?.at;
    for (const handle of this.handles) handle.hover?.(input);
    this.tool?.hover?.(input);
  }

  private up(event: PointerEvent): void {
    const input = this.read(event);
    this.fingers.delete(event.pointerId);
    if (this.press?.id === event.pointerId) this.release()?.up?.(input);
  }

  private lose(event: PointerEvent): void {
    this.fingers.delete(event.pointerId);
    if (this.press?.id === event.pointerId) this.cancel();
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    // A stroke is read with one camera, so the view must not move during a press.
    if (this.press) return;
    const { left, top } = this.canvas.getBoundingClientRect();
    zoomByWheel(this.rig, event, [event.clientX - left, event.clientY - top]);
  }
}
