/**
 * The sketches as the canvas shows them. They come from the document at once, and from the solver when the server
 * answers.
 */
import { computed, signal } from '@preact/signals-core';
import { equalityDeep } from 'lib0/function';
import { mapValues } from '../../shared/collections.ts';
import type { Frame } from '../../shared/geometry/frame.ts';
import type { Sketch } from '../../shared/history/feature.ts';
import type { SketchCurve } from '../../shared/history/features/sketch.ts';
import type { FeatureId } from '../../shared/history/ids.ts';
import type { SolvedSketch } from '../../shared/protocol/model.ts';
import { usedUpSketches } from '../../shared/sketching/used-up.ts';
import type { ModelFeed } from './model-feed.ts';
import { featuresById, type RoomDocument } from './room-document.ts';
import { featureOf, isTopo, type Selection } from './selection.ts';

type Curves = Readonly<Record<string, SketchCurve>>;

/** This stays the same object while nothing in it changes. */
export interface ShownSketch {
  readonly feature: Sketch;
  readonly frame: Frame;
  readonly curves: Curves;
  readonly solved: SolvedSketch | undefined;
}

/** A curve that was drawn or moved after the last build is shown with its stored coordinates. */
function freshestCurves(
  feature: Sketch,
  built: Sketch | undefined,
  solved: SolvedSketch | undefined,
): Curves {
  return mapValues(feature.curves, (curve, id) => {
    const isBuilt = built === feature || equalityDeep(built?.curves?.[id], curve);
    return (isBuilt ? solved?.curves[id] : undefined) ?? curve;
  });
}

export class Sketches {
  /** The sketch that this user is working in. */
  readonly active = signal<FeatureId | undefined>(undefined);
  /** Curves to show in place of a sketch's own, while they are being dragged. */
  readonly preview = signal<{ readonly sketch: FeatureId; readonly curves: Curves } | undefined>(undefined);
  /** Sketches that a panel shows on the canvas, although a feature has used them. */
  readonly revealed = signal<readonly FeatureId[]>([]);
  /** The sketches that no feature has used, and the active and selected ones, in history order. */
  readonly shown = computed(() => this.visibleFeatures().map((feature) => this.describe(feature)));
  private readonly built = computed(() => featuresById(this.feed.builtFrom.value));
  /** The ids are joined into text, so that the signal does not change when the same features fail again. */
  private readonly failedIds = computed(() =>
    this.feed.model.value.report.features
      .flatMap(({ id, status }) => (status === 'error' ? [id] : []))
      .join(' '),
  );
  private readonly described = new WeakMap<Sketch, { inputs: unknown[]; shown: ShownSketch }>();

  constructor(
    private readonly document: RoomDocument,
    private readonly feed: ModelFeed,
    private readonly selection: Selection,
  ) {}

  /** Returns any sketch, also one that is not on the canvas. */
  get(id: string | undefined): ShownSketch | undefined {
    const feature = this.document.feature(id);
    return feature?.type === 'sketch' ? this.describe(feature) : undefined;
  }

  private visibleFeatures(): Sketch[] {
    if (this.feed.version.value) return [];
    const features = this.document.beforeRollback.value.filter(
      (feature) => feature.type === 'broken' || !feature.suppressed,
    );
    // A failed feature has made no solid, so its sketch stays visible.
    const failed = new Set(this.failedIds.value.split(' '));
    const consumed = usedUpSketches(features.filter(({ id }) => !failed.has(id)));
    const wanted = new Set([
      this.active.value,
      ...this.revealed.value,
      ...this.selection.items.value.filter((item) => !isTopo(item) && item.kind !== 'body').map(featureOf),
    ]);
    return features.filter(
      (feature): feature is Sketch =>
        feature.type === 'sketch' && (wanted.has(feature.id) || !consumed.has(feature.id)),
    );
  }

  private describe(feature: Sketch): ShownSketch {
    const solved = this.feed.model.value.sketches[feature.id];
    const built = this.built.value.get(feature.id) as Sketch | undefined;
    const preview = this.preview.value?.sketch === feature.id ? this.preview.value.curves : undefined;
    const inputs = [solved, built, preview];
    const known = this.described.get(feature);
    if (known?.inputs.every((input, index) => input === inputs[index])) return known.shown;
    const curves = preview ?? freshestCurves(feature, built, solved);
    const shown = { feature, solved, curves, frame: solved?.frame ?? feature.frame };
    this.described.set(feature, { inputs, shown });
    return shown;
  }
}
