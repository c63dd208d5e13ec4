/**
 * Turns a drawing into a few thousand small tests that any solid can be put to without the kernel. Each view is
 * scanned between its corners, across and down: rays on either side of a line must differ, and the others agree.
 */
import { sortedBy } from '../../../shared/collections.ts';
import type { LineStyle } from '../../../shared/drawing/sheet.ts';
import { isRound } from '../../../shared/geometry/curves.ts';
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import { extremesOf, holds } from '../drawing/traces.ts';
import { Casters, type Ray } from './casting.ts';
import { crossingsOf } from './crossings.ts';
import { EdgeTests, type Test } from './edge-test.ts';
import type { Multiview, View } from './multiview.ts';
import { sectionOf } from './sections.ts';
import type { Solid, Step } from './solids.ts';
import {
  ACROSS,
  AXES,
  distinct,
  lift,
  otherSide,
  pointWith,
  sideOf,
  SIDES,
  type AxisIndex,
} from './space.ts';
import { Surfaces } from './surfaces.ts';

export interface Probe {
  /** Indices of rays. */
  readonly a: number;
  readonly b: number;
  readonly test: Test;
}

/** In tolerances: how far a ray keeps from a line, and how near two lines are taken as one. */
const CLEARANCE = 6;
const TOGETHER = 4;
const LEAST_SCANS = 8;
const MOST_LEVELS = 48;
/** Where in a gap its scan runs. Off the middle, where centres and symmetric corners lie. */
const PHASE = 0.463;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** One in each gap between the corners along an axis, more in wide gaps, and one beyond either end. */
function scansAlong(axis: AxisIndex, { views, size, tolerance }: Multiview): number[] {
  const length = size[axis];
  const marks = views
    .filter((view) => view.axis !== axis)
    .flatMap((view) =>
      view.lines
        .flatMap(({ curve }) => [...extremesOf(curve), ...(isRound(curve) ? [curve.center] : [])])
        .map((point) => point[sideOf(view.axis, axis)]),
    )
    .filter((mark) => mark > 0 && mark < length);
  let levels = [0, length, ...marks];
  for (let spacing = Math.min(TOGETHER * tolerance, length / 4); ; spacing *= 1.5) {
    levels = distinct(levels, spacing);
    if (levels.length <= MOST_LEVELS) break;
  }
  const inner = levels.slice(1).flatMap((high, i) => {
    const gap = high - levels[i]!;
    const count = Math.ceil((gap * LEAST_SCANS) / length);
    return Array.from({ length: count }, (_, k) => levels[i]! + (gap * (k + PHASE)) / count);
  });
  const beyond = 2 * CLEARANCE * tolerance;
  return [-beyond, ...inner, length + beyond];
}

interface Stroke {
  readonly from: number;
  to: number;
  style: LineStyle;
}

export class Probes {
  readonly rays: Ray[] = [];
  readonly all: Probe[] = [];
  readonly casters: Casters;
  /** Probes and rays looked at so far. */
  work = 0;
  private readonly scattered: Uint32Array;
  private readonly nearby = new Map<Solid, Uint32Array>();
  private readonly surfaces = new Surfaces();
  private readonly indices = new Map<string, number>();

  constructor(private readonly drawing: Multiview) {
    this.casters = new Casters(this.surfaces);
    const scans = AXES.map((axis) => scansAlong(axis, drawing));
    for (const view of drawing.views) this.scanView(view, scans);
    this.scattered = Uint32Array.from(sortedBy([...this.all.keys()], (index) => (index * GOLDEN_RATIO) % 1));
  }

  /** The probes that a step could affect. They are spread over the views, so that harm anywhere shows early. */
  near({ operation, solid }: Step): Uint32Array {
    if (operation === 'intersect') return this.scattered;
    if (!this.nearby.has(solid)) {
      const cast = this.casters.of(solid);
      const hits = this.rays.map((ray) => cast(ray).length > 0);
      this.nearby.set(
        solid,
        this.scattered.filter((index) => hits[this.all[index]!.a] || hits[this.all[index]!.b]),
      );
      this.work += this.rays.length;
    }
    return this.nearby.get(solid)!;
  }

  private scanView(view: View, scans: readonly number[][]): void {
    const section = sectionOf(view, this.drawing);
    const tests = new EdgeTests(view, this.drawing, this.surfaces, section);
    const [blank, blankInZone] = [tests.blank(false), tests.blank(true)];
    const isInZone = (point: Vec2) => section !== undefined && holds(section.zone, [point, point], 0);
    const add = (a: Vec2, b: Vec2, test: Test) =>
      this.all.push({ a: this.rayAt(view, a), b: this.rayAt(view, b), test });

    for (const side of SIDES) {
      const stops = scans[ACROSS[view.axis][otherSide(side)]]!;
      for (const level of scans[ACROSS[view.axis][side]]!) {
        const strokes = this.strokesOn(view, side, level);
        let last: Vec2 | undefined;
        for (let i = 0; i <= strokes.length; i++) {
          const points = this.placesBetween(strokes[i - 1], strokes[i], stops).map((at) =>
            pointWith(side, level, at),
          );
          if (last) add(last, points[0]!, tests.line(strokes[i - 1]!.style));
          for (const [k, point] of points.slice(1).entries())
            add(points[k]!, point, isInZone(point) && isInZone(points[k]!) ? blankInZone : blank);
          const middle = points[points.length >> 1]!;
          if (isInZone(middle)) add(middle, middle, tests.hatch(section!.isHatched(middle)));
          last = points.at(-1);
        }
      }
    }
  }

  /** The lines that one scan crosses. */
  private strokesOn({ lines }: View, side: 0 | 1, level: number): Stroke[] {
    const strokes: Stroke[] = [];
    const curves = lines.map(({ curve }) => curve);
    for (const { at, trace } of crossingsOf(curves, side, level)) {
      const [last, { style }] = [strokes.at(-1), lines[trace]!];
      if (last && at - last.to <= TOGETHER * this.drawing.tolerance) {
        last.to = at;
        if (style === 'visible') last.style = style;
      } else strokes.push({ from: at, to: at, style });
    }
    return strokes;
  }

  /** Just after one line, at every stop on the way, and just before the next. */
  private placesBetween(
    before: Stroke | undefined,
    after: Stroke | undefined,
    stops: readonly number[],
  ): number[] {
    const [low, high] = [before?.to ?? -Infinity, after?.from ?? Infinity];
    const clearance = CLEARANCE * this.drawing.tolerance;
    if (high - low < 3 * clearance) return [(low + high) / 2];
    const between = stops.filter((stop) => stop > low + clearance && stop < high - clearance);
    return [low + clearance, ...between, high - clearance].filter(Number.isFinite);
  }

  private rayAt({ name, axis }: View, point: Vec2): number {
    const key = `${name} ${point[0]} ${point[1]}`;
    if (!this.indices.has(key))
      this.indices.set(key, this.rays.push({ axis, through: lift(axis, point, 0) }) - 1);
    return this.indices.get(key)!;
  }
}
