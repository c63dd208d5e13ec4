/** Receives what the server builds for this user: the room's model or a private view of it, and the live macro. */
import { batch, computed, effect, signal, type Signal } from '@preact/signals-core';
import * as v3 from '../../shared/geometry/vec3.ts';
import type { Feature } from '../../shared/history/feature.ts';
import { emptyHistory } from '../../shared/history/history.ts';
import type { FeatureId } from '../../shared/history/ids.ts';
import type { MacroFormat, MacroText } from '../../shared/protocol/formats.ts';
import type { JobOutput } from '../../shared/protocol/jobs/jobs.ts';
import type { Model } from '../../shared/protocol/model.ts';
import type {
  ClientMessage,
  Notice,
  PrivateView,
  Question,
  QuestionInput,
  RoomTopic,
} from '../../shared/protocol/stream/messages.ts';
import { fail, ok, type Result } from '../../shared/result.ts';
import type { RoomAddress } from './address.ts';
import { ModelSocket } from './model-socket.ts';
import type { RoomDocument } from './room-document.ts';

const NOTHING_BUILT: Model = {
  report: {
    volume: 0,
    area: 0,
    bounds: [v3.ZERO, v3.ZERO],
    valid: true,
    counts: { solids: 0, faces: 0, edges: 0, vertices: 0 },
    features: [],
  },
  bodies: [],
  sketches: {},
  datums: {},
  remedies: {},
};
const OFFLINE = fail('The server cannot be reached.');

export class ModelFeed {
  readonly model = signal(NOTHING_BUILT);
  /** The last model without a draft feature. The picks of a draft must refer to this model. */
  readonly undrafted = signal(NOTHING_BUILT);
  readonly hasModel = computed(() => this.model.value !== NOTHING_BUILT);
  readonly status = signal<Omit<Extract<Notice, { kind: 'status' }>, 'kind'>>({ building: true });
  /** The history as this page had it when the server last finished building. */
  readonly builtFrom = signal(emptyHistory);
  /** True if the model is the one last requested, and no newer one is being built. */
  readonly settled = computed(
    () => !this.status.value.building && this.shownSerial.value === this.wantedSerial.value,
  );

  /** A feature to preview. It replaces the feature with the same id, or else is inserted at the rollback point. */
  readonly draft = signal<Feature | undefined>(undefined);
  /** Temporarily stops the build after this feature, even if the rollback point is later. */
  readonly upTo = signal<FeatureId | undefined>(undefined);
  /** A named version to show. The part cannot be edited meanwhile. */
  readonly version = signal<string | undefined>(undefined);

  readonly macroFormat = signal<MacroFormat | undefined>(undefined);
  readonly macro = signal<Result<MacroText> | undefined>(undefined);
  /** Each counter increases when its topic must be fetched again over HTTP. */
  readonly changed: Readonly<Record<RoomTopic, Signal<number>>> = {
    comments: signal(0),
    versions: signal(0),
    links: signal(0),
  };

  private readonly socket: ModelSocket;
  private readonly isUp = signal(false);
  private readonly wantedSerial = signal(0);
  private readonly shownSerial = signal(0);
  private readonly questions = new Map<number, (answer: Result<unknown>) => void>();
  private lastId = 0;

  constructor(
    address: RoomAddress,
    private readonly document: RoomDocument,
  ) {
    this.socket = new ModelSocket(address, {
      link: (isUp) => batch(() => this.onLink(isUp)),
      notice: (notice) => batch(() => this.onNotice(notice)),
      model: ({ view, model }) =>
        batch(() => {
          this.model.value = model;
          this.shownSerial.value = view;
          if (!this.draft.peek() && view === this.wantedSerial.peek()) this.undrafted.value = model;
          this.builtFrom.value = document.history.peek();
        }),
    });
    const viewText = computed(() => JSON.stringify(this.view()));
    effect(() => this.requestView(viewText.value, this.isUp.value));
    effect(() => {
      const format = this.macroFormat.value ?? null;
      this.macro.value = undefined;
      if (this.isUp.value) this.socket.send({ kind: 'macro', format });
    });
  }

  /** Runs a kernel job on the history as this user views it. */
  ask<Q extends Question>(job: Q, input: QuestionInput<Q>): Promise<Result<JobOutput<Q>>> {
    const id = ++this.lastId;
    if (!this.socket.send({ kind: 'ask', id, job, input } as unknown as ClientMessage))
      return Promise.resolve(OFFLINE);
    return new Promise((resolve) => this.questions.set(id, resolve as (answer: Result<unknown>) => void));
  }

  private view(): PrivateView {
    const { rollback, beforeRollback } = this.document;
    const last = rollback.value && beforeRollback.value.at(-1)?.id;
    return { version: this.version.value, upTo: this.upTo.value ?? last, draft: this.draft.value };
  }

  private requestView(text: string, isUp: boolean): void {
    const isOwn = text === '{}';
    if (!isUp || (isOwn && this.wantedSerial.peek() === 0)) return;
    const serial = ++this.lastId;
    this.socket.send({ kind: 'view', serial, view: JSON.parse(text) as PrivateView });
    this.wantedSerial.value = isOwn ? 0 : serial;
  }

  private onLink(isUp: boolean): void {
    this.isUp.value = isUp;
    for (const id of this.questions.keys()) this.answer(id, OFFLINE);
    if (isUp) for (const count of Object.values(this.changed)) count.value++;
  }

  private onNotice(notice: Notice): void {
    switch (notice.kind) {
      case 'status':
        this.status.value = notice;
        if (!notice.building) this.builtFrom.value = this.document.history.peek();
        return;
      case 'macro':
        if (notice.format === this.macroFormat.peek()) this.macro.value = ok(notice);
        return;
      case 'answer':
        return this.answer(notice.id, ok(notice.output));
      case 'refusal':
        if (notice.id === undefined) this.macro.value = fail(notice.message);
        else this.answer(notice.id, fail(notice.message));
        return;
      case 'changed':
        this.changed[notice.topic].value++;
    }
  }

  private answer(id: number, result: Result<unknown>): void {
    this.questions.get(id)?.(result);
    this.questions.delete(id);
  }
}
