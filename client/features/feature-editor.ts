/** The feature in the property panel: the selected one, or a new one that only this user sees until it is added. */
import { batch, computed, effect, signal } from '@preact/signals-core';
import {
  featureTypes,
  fieldsOf,
  isFeatureType,
  parseFeature,
  storedFields,
  type Feature,
  type FeatureType,
} from '../../shared/history/feature.ts';
import { nextName } from '../../shared/history/history.ts';
import { newFeatureId, type FeatureId } from '../../shared/history/ids.ts';
import { toast } from '../ui/toasts.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { schemaDefaults, startingFields } from './defaults.ts';
import type { Fields } from './picks.ts';
import { supportKeyOf } from './placement.ts';
import { firstMissingPick } from './required-picks.ts';

export interface Subject {
  readonly id: FeatureId;
  readonly type: FeatureType;
  readonly fields: Fields;
  readonly isNew: boolean;
}

export class FeatureEditor {
  readonly subject = computed(() => this.pending.value ?? this.selected.value);
  /** The key of the field that presses on the canvas fill. */
  readonly picking = signal<string | undefined>(undefined);
  /** Values being typed or dragged, which are previewed and not yet stored. */
  readonly trial = signal<Fields | undefined>(undefined);
  /** The feature with the trial values. It is undefined while a required field is missing. */
  readonly feature = computed(() => {
    const subject = this.subject.value;
    const parsed = subject && parseFeature({ ...subject.fields, ...this.trial.value, id: subject.id });
    return parsed?.ok && !(subject?.isNew && firstMissingPick(subject)) ? parsed.value : undefined;
  });

  /** The new feature, until it is added. */
  private readonly pending = signal<Subject | undefined>(undefined);
  /** The preview is kept until the server has the edit. Otherwise the old shape would show again for a moment. */
  private readonly unsavedPreview = signal<Feature | undefined>(undefined);
  private readonly stored = computed(() => {
    const [only, ...others] = this.workspace.selection.items.value;
    return only?.kind === 'feature' && others.length === 0
      ? this.workspace.document.feature(only.id)
      : undefined;
  });
  private readonly selected = computed((): Subject | undefined => {
    const feature = this.stored.value;
    const fields = feature && storedFields(feature);
    if (!feature || !fields || !isFeatureType(fields.type)) return undefined;
    return {
      id: feature.id,
      type: fields.type,
      fields: { ...schemaDefaults(fields.type), ...fields },
      isNew: false,
    };
  });

  constructor(private readonly workspace: Workspace) {
    const { feed, connection, document } = workspace;
    const subjectId = computed(() => this.subject.value?.id);
    subjectId.subscribe(() => {
      this.trial.value = undefined;
      if (!this.pending.peek()) this.picking.value = undefined;
    });
    effect(() => {
      if (connection.state.value !== 'saving' && this.unsavedPreview.value)
        this.unsavedPreview.value = undefined;
      if (!document.editable.value) this.pending.value = undefined;
    });
    computed(() => this.draft()).subscribe((draft) => (feed.draft.value = draft));
    computed(() => this.lastBeforePick()).subscribe((id) => (feed.upTo.value = id));
  }

  begin(type: FeatureType, preset: Fields = {}): void {
    const { document, selection, justMade } = this.workspace;
    const name = nextName(
      document.history.peek(),
      preset.operation === 'cut' ? 'Cut' : featureTypes[type].label,
    );
    const subject = {
      id: newFeatureId(),
      type,
      isNew: true,
      fields: { ...startingFields(this.workspace, type, preset), type, name },
    };
    const multiplePick = [...fieldsOf(type)].find(
      ([, field]) => field.control === 'pick' && field.many && ['edge', 'face', 'element'].includes(field.of),
    );
    // A revolve's axis and the place of a hole or a primitive are only guesses, which one tap corrects.
    const guessed = type === 'revolve' ? 'axis' : supportKeyOf(type);
    batch(() => {
      this.pending.value = subject;
      this.picking.value = firstMissingPick(subject) ?? multiplePick?.[0] ?? guessed;
      selection.clear();
      justMade.value = undefined;
    });
  }

  set(values: Fields): void {
    const subject = this.subject.peek();
    if (!subject) return;
    const fields = { ...subject.fields, ...values };
    batch(() => {
      if (subject.isNew) this.pending.value = { ...subject, fields };
      else this.workspace.document.apply([{ op: 'set', id: subject.id, fields: values }]);
      if (!subject.isNew && this.trial.peek()) this.unsavedPreview.value = this.feature.peek();
      this.trial.value = undefined;
    });
  }

  /** Stores the values of a drag, or drops them if the drag was cancelled. */
  endTrial(isKept: boolean): void {
    const trial = this.trial.peek();
    if (trial && isKept) this.set(trial);
    else this.trial.value = undefined;
  }

  /** Goes on to the next pick that is missing. A new hole or primitive can then be moved by pressing elsewhere. */
  pickNext(): void {
    const subject = this.subject.peek();
    if (!subject) return;
    const canMove = subject.isNew && this.picking.peek() === supportKeyOf(subject.type);
    this.picking.value = firstMissingPick(subject) ?? (canMove ? this.picking.peek() : undefined);
  }

  /** Adds the new feature to the history. */
  finish(): void {
    const [subject, feature] = [this.pending.peek(), this.feature.peek()];
    if (!subject) return;
    if (!feature) {
      const missing = firstMissingPick(subject);
      this.picking.value = missing;
      return toast(`Fill in “${fieldsOf(subject.type).get(missing ?? '')?.label ?? 'every field'}” first.`);
    }
    const { document, justMade, sketches, plane } = this.workspace;
    batch(() => {
      document.apply([{ op: 'add', feature }]);
      this.unsavedPreview.value = feature;
      this.close();
      justMade.value = feature.id;
      sketches.active.value = undefined;
      if (feature.type === 'datumPlane') plane.chosen.value = { kind: 'datum', feature: feature.id };
    });
  }

  close(): void {
    batch(() => {
      this.pending.value = undefined;
      this.picking.value = undefined;
      this.workspace.selection.clear();
    });
  }

  private draft(): Feature | undefined {
    const subject = this.subject.value;
    if (subject?.isNew) return this.feature.value;
    if (!subject || !this.trial.value || this.picking.value) return this.unsavedPreview.value;
    return this.workspace.document.beforeRollback.value.some(({ id }) => id === subject.id)
      ? this.feature.value
      : undefined;
  }

  /** A feature's picks refer to the model before that feature, so the canvas shows that model during picking. */
  private lastBeforePick(): FeatureId | undefined {
    const subject = this.selected.value;
    if (!subject || this.pending.value || !this.picking.value) return undefined;
    const { features } = this.workspace.document.history.value;
    return features[features.findIndex(({ id }) => id === subject.id) - 1]?.id;
  }
}
