/**
 * Finds the position of each pin on the current model. It asks the kernel only about names that the model no longer
 * has.
 */
import { effect, signal, untracked } from '@preact/signals-core';
import { unique } from '../../../shared/collections.ts';
import { centreOf } from '../../../shared/geometry/bounds.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { TopoRef } from '../../../shared/history/references.ts';
import type { EdgeLine, FaceMesh, Model } from '../../../shared/protocol/model.ts';
import type { Topology } from '../../../shared/protocol/topology.ts';
import { nearestOf, nearestOnMesh, nearestOnPolyline } from '../../../shared/review/nearest.ts';
import { indexOf } from '../../room/model-index.ts';
import { keyOf } from '../../room/selection.ts';
import type { Workspace } from '../../workspace/workspace.ts';

export interface Place {
  /** The position of the pin. If its face or edge is lost, this is where it was picked. */
  readonly at: Vec3;
  /** The elements that it refers to. There are several if the picked one was split. */
  readonly pieces: readonly TopoRef[];
  /** The reason why its face or edge was not found. */
  readonly trouble?: string;
}

const NOUNS = { face: 'face', edge: 'edge', vertex: 'corner' };

/** An unchanged face stays the same object, so a large mesh is searched only once for each pin. */
const nearestPoints = new WeakMap<FaceMesh | EdgeLine, Map<string, Vec3>>();

function nearestPointOn(model: Model, { kind, name }: TopoRef, near: Vec3): Vec3 {
  const { faces, edges, vertices } = indexOf(model);
  if (kind === 'vertex') return vertices.get(name)!.at;
  const element = (kind === 'face' ? faces : edges).get(name)!;
  const known = nearestPoints.get(element) ?? new Map<string, Vec3>();
  const nearest =
    known.get(near.join()) ??
    ('points' in element ? nearestOnPolyline(element.points, near) : nearestOnMesh(element, near));
  nearestPoints.set(element, known.set(near.join(), nearest));
  return nearest;
}

export class Places {
  /**
   * The kernel's answers, by the key of a pin. Each is kept until the next arrives, so that pins do not blink at every
   * edit.
   */
  private readonly answers = signal<ReadonlyMap<string, Topology>>(new Map());

  /** `pins` may read signals. */
  constructor(
    private readonly workspace: Workspace,
    pins: () => readonly TopoRef[],
  ) {
    const { feed, model } = workspace;
    effect(() => {
      const missing = pins().filter((pin) => !indexOf(model.value).has(pin));
      if (!feed.settled.value) return undefined;
      const stale = new AbortController();
      void untracked(() => this.resolve(missing, stale.signal));
      return () => stale.abort();
    });
  }

  /** Returns undefined while the place is being computed. */
  of(pin: TopoRef): Place | undefined {
    const model = this.workspace.model.value;
    const index = indexOf(model);
    const picked = pin.at ?? centreOf(model.report.bounds);
    const answer = index.has(pin) ? undefined : this.answers.value.get(keyOf(pin));
    const pieces = (answer?.elements ?? [pin])
      .map(({ kind, name }): TopoRef => ({ kind, name }))
      .filter((piece) => index.has(piece));
    if (pieces.length > 0)
      return {
        pieces,
        at: nearestOf(
          pieces.map((piece) => nearestPointOn(model, piece, picked)),
          picked,
        ),
      };
    return answer?.elements.length === 0
      ? { pieces, at: picked, trouble: this.troubleOf(pin, answer) }
      : undefined;
  }

  private troubleOf({ kind }: TopoRef, { resolution }: Topology): string {
    const { feed, document } = this.workspace;
    if (feed.version.value ?? feed.upTo.value ?? document.rollback.value)
      return `Its ${NOUNS[kind]} is not in this view`;
    return resolution === 'ambiguous'
      ? `Its ${NOUNS[kind]} can no longer be told from others`
      : `Its ${NOUNS[kind]} is gone`;
  }

  /** The pins are resolved one at a time, so that many pins do not delay the next build. */
  private async resolve(pins: readonly TopoRef[], stale: AbortSignal): Promise<void> {
    for (const key of unique(pins.map(keyOf))) {
      const answer = await this.workspace.feed.ask('topology', {
        ref: pins.find((pin) => keyOf(pin) === key),
      });
      if (stale.aborted) return;
      if (answer.ok) this.answers.value = new Map(this.answers.peek()).set(key, answer.value);
    }
  }
}
