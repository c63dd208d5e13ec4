/** Between a sketch's coordinates and the pixels of this user's canvas. */
import type { Camera } from '../../shared/geometry/camera.ts';
import type { Frame } from '../../shared/geometry/frame.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import * as v2 from '../../shared/geometry/vec2.ts';
import { pixelOn, toScreen, unproject } from '../../shared/ink/grammar/surfaces.ts';
import { roundSize, type Precision } from '../../shared/ink/round-size.ts';
import type { Aim } from '../../shared/sketching/snap.ts';

/** How far a step is lengthened, at most, to make up for a slanted view. */
const MOST_STRETCH = 4;

export class Projection {
  constructor(
    private readonly camera: Camera,
    private readonly frame: Frame,
  ) {}

  readonly pixelOf = (point: Vec2): Vec2 => toScreen(this.camera, this.frame, point);

  pointAt(pixel: Vec2): Vec2 | undefined {
    return unproject(this.camera, this.frame, pixel);
  }

  /** The millimetres that a pixel covers when seen square on. */
  get pixel(): number {
    return pixelOn(this.camera, this.frame, [0, 0]);
  }

  /** For each, 1 if the sketch's own sense is the one that shows, and -1 if the opposite does, as from behind. */
  get senses(): Record<'right' | 'up' | 'anticlockwise', number> {
    const shown = (step: Vec2) => v2.sub(this.pixelOf(step), this.pixelOf([0, 0]));
    const [x, y] = [shown([1, 0]), shown([0, 1])];
    const sense = (agreement: number) => (agreement < -1e-9 ? -1 : 1);
    return { right: sense(x[0]), up: sense(-y[1]), anticlockwise: sense(v2.cross(y, x)) };
  }

  /** A step in this direction that shows about so many pixels long, however the plane is slanted. */
  step(direction: Vec2, pixels: number): Vec2 {
    const unit = v2.scale(v2.normalize(direction), this.pixel);
    const shown = v2.distance(this.pixelOf([0, 0]), this.pixelOf(unit));
    return v2.scale(unit, pixels / Math.max(shown, 1 / MOST_STRETCH));
  }

  aim(pixel: Vec2, units: Precision['units']): Aim | undefined {
    const at = this.pointAt(pixel);
    const step = roundSize(0, { pixel: this.pixel, units });
    return at && { at, step, pixelsTo: (point) => v2.distance(pixel, this.pixelOf(point)) };
  }
}
