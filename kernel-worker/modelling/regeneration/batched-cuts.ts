/** Replaces the bodies between the cuts of a batch, which are never built. It can measure what each cut removed. */
import { sum } from '../../../shared/collections.ts';
import { boundsMeet } from '../../../shared/geometry/bounds.ts';
import type { Bodies, Body } from '../features/builder.ts';
import type { NamedShape } from '../naming/named-shape.ts';
import { combineShapes } from '../../occt/booleans.ts';
import { boundsOf } from '../../occt/bounds.ts';
import { solidMass } from '../../occt/measure.ts';
import { Counted, Scope } from '../../occt/scope.ts';
import { totalVolume, type BatchState } from './build-step.ts';

/** A step of the batch. A sketch has no tool. */
export type Cut = readonly [key: string, tool: NamedShape | undefined];

export class BatchedCuts extends Counted implements BatchState {
  readonly before: Bodies;
  private readonly body: Body;
  private readonly tools: readonly Cut[];
  private volumes: Map<string, number> | undefined;

  constructor(before: Bodies, body: Body, tools: readonly Cut[]) {
    super();
    this.before = before;
    this.body = body;
    this.tools = tools;
    const held = [...before.values(), ...this.tools.flatMap(([, tool]) => tool ?? [])];
    for (const { shape } of held) this.adopt(shape.retain());
  }

  volumeAfter(key: string): number {
    return (this.volumes ??= this.measure()).get(key)!;
  }

  private measure(): Map<string, number> {
    using _scope = new Scope();
    const shapes = this.tools.flatMap(([, tool]) => tool?.shape ?? []);
    const taken = combineShapes('intersect', this.body.shape, shapes, { merge: false });
    const chips = taken.ok ? taken.value.shape.solids.map(solidMass) : [];
    const volumes = new Map<string, number>();
    let volume = totalVolume(this.before);
    for (const [key, tool] of this.tools) {
      const inside = chips.filter(({ center }) => tool && boundsMeet(boundsOf(tool.shape), [center, center]));
      volumes.set(key, (volume -= sum(inside, ({ size }) => size)));
    }
    return volumes;
  }
}
