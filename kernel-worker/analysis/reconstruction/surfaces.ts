/** Numbers the surfaces of the solids. A surface has the same number in every solid that it bounds. */
import { endsOf, radiusOf, rangeOf, tangentAt, touch } from '../../../shared/geometry/curve-points.ts';
import type { Line } from '../../../shared/geometry/curves.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import { flood } from '../../../shared/graph.ts';
import type { Trace } from '../drawing/traces.ts';
import type { Solid, Revolution } from './solids.ts';
import { ACROSS, isAxisAligned, pointAtHeight, SIDES, type AxisIndex } from './space.ts';

/** The sine of the largest angle that is still smooth. Arcs that were fitted to a spline meet at up to this angle. */
const SMOOTH_SINE = 0.06;
const PAIR_BASE = 2 ** 24;

/** Keys are rounded to thousandths. The offset keeps round sizes away from the point where the rounding changes. */
const KEY_STEPS = 1000;
const KEY_OFFSET = 0.137;

const keyOf = (kind: string, ...numbers: number[]): string =>
  `${kind} ${numbers.map((number) => Math.round(number * KEY_STEPS + KEY_OFFSET)).join(' ')}`;

/** Returns the same numbers for every segment of one infinite line. */
function equationOf({ start, end }: Line): number[] {
  const normal = v2.perpendicular(v2.normalize(v2.sub(end, start)));
  const [x, y] = v2.scale(normal, Math.sign(normal[0]));
  return [x, y, v2.dot([x, y], start) / 10];
}

function extrudedKey(axis: AxisIndex, trace: Trace): string {
  if (trace.kind !== 'line') return keyOf('cylinder', axis, ...trace.center, radiusOf(trace));
  const side = SIDES.find((each) => isAxisAligned(trace, each));
  return side === undefined
    ? keyOf('slope', axis, ...equationOf(trace))
    : keyOf('plane', ACROSS[axis][side], trace.start[side]);
}

function turnedKey({ axis, center }: Revolution, trace: Trace): string {
  if (trace.kind !== 'line') {
    return Math.abs(trace.center[0]) < 1e-3
      ? keyOf('sphere', ...pointAtHeight(axis, center, trace.center[1]), radiusOf(trace))
      : keyOf('torus', axis, ...center, ...trace.center, radiusOf(trace));
  }
  const { start } = trace;
  const cone = keyOf('cone', axis, ...center, ...equationOf(trace));
  if (isAxisAligned(trace, 1)) return keyOf('plane', axis, start[1]);
  return isAxisAligned(trace, 0) ? keyOf('cylinder', axis, ...center, start[0]) : cone;
}

/** Tells whether two traces share an end and are tangent there. */
export function meetSmoothly(a: Trace, b: Trace, sine = SMOOTH_SINE): boolean {
  const heading = (trace: Trace, end: number) => tangentAt(trace, rangeOf(trace)[end]!);
  return endsOf(a).some((end, i) =>
    endsOf(b).some(
      (other, j) => touch(end, other) && Math.abs(v2.cross(heading(a, i), heading(b, j))) < sine,
    ),
  );
}

export class Surfaces {
  private readonly numbers = new Map<string, number>();
  private readonly smoothPairs = new Set<number>();
  private readonly extruded = new Map<readonly Trace[], number[]>();

  plane(axis: AxisIndex, height: number): number {
    return this.numberOf(keyOf('plane', axis, height));
  }

  /** Returns the number of the surface that each trace of the profile makes. */
  sweptBy(solid: Solid): number[] {
    const { axis, profile } = solid;
    if (solid.kind === 'turn') return this.enter(profile, (trace) => turnedKey(solid, trace));
    const numbers = this.extruded.get(profile) ?? this.enter(profile, (trace) => extrudedKey(axis, trace));
    this.extruded.set(profile, numbers);
    return numbers;
  }

  /** Tells whether two surfaces can meet without a sharp edge. A drawing does not need a line there. */
  areSmooth(a: number, b: number): boolean {
    return this.smoothPairs.has(a * PAIR_BASE + b);
  }

  private numberOf(key: string): number {
    if (!this.numbers.has(key)) this.numbers.set(key, this.numbers.size);
    return this.numbers.get(key)!;
  }

  private enter(profile: readonly Trace[], key: (trace: Trace) => string): number[] {
    const numbers = profile.map((trace) => this.numberOf(key(trace)));
    const remaining = new Set(profile.keys());
    for (const first of remaining) {
      if (profile[first]!.kind !== 'arc') continue;
      const run = flood([first], (i) => [...remaining].filter((j) => meetSmoothly(profile[i]!, profile[j]!)));
      for (const i of run) {
        remaining.delete(i);
        const partners = [...run].filter((j) => profile[i]!.kind === 'arc' || profile[j]!.kind === 'arc');
        for (const j of partners) this.smoothPairs.add(numbers[i]! * PAIR_BASE + numbers[j]!);
      }
    }
    return numbers;
  }
}
