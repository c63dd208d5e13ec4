/** The text frames of the model socket, each one JSON object. Its binary frames are models: see model-codec.ts. */
import type { Feature } from '../../history/feature.ts';
import type { FeatureId } from '../../history/ids.ts';
import type { MacroFormat, MacroText } from '../formats.ts';
import type { JobInput, JobName, JobOutput } from '../jobs/jobs.ts';
import type { BuildInput } from '../jobs/model-jobs.ts';

/** A variant of the room's history that only one connection sees. It is not stored. */
export interface PrivateView {
  /** Starts from a named version instead of the live history. */
  readonly version?: string;
  /** The last feature to build. */
  readonly upTo?: FeatureId;
  /** Replaces the feature with its id, or else is built last. */
  readonly draft?: Feature;
}

/** The jobs that a client may ask for. The server supplies the history, as that connection views it. */
export type Question = Extract<JobName, 'solve' | 'topology'>;
export type QuestionInput<Q extends Question> = Omit<JobInput<Q>, keyof BuildInput>;

export type ClientMessage =
  /** Null stops the live macro. */
  | { readonly kind: 'macro'; readonly format: MacroFormat | null }
  /** Models of this view come back with its `serial`. An empty view returns to the room's own model. */
  | { readonly kind: 'view'; readonly serial: number; readonly view: PrivateView }
  | { [Q in Question]: { kind: 'ask'; id: number; job: Q; input: QuestionInput<Q> } }[Question];

export type RoomTopic = 'comments' | 'versions' | 'links';

export type Notice =
  /** While `building`, the last model is out of date. A `fault` says why no newer one is coming. */
  | {
      readonly kind: 'status';
      readonly building: boolean;
      readonly stage?: string;
      readonly fraction?: number;
      readonly fault?: string;
    }
  | ({ readonly kind: 'macro'; readonly format: MacroFormat } & MacroText)
  | { readonly kind: 'answer'; readonly id: number; readonly output: JobOutput<Question> }
  /** With an `id`, a question has no answer. Without, the live macro or some other request failed. */
  | { readonly kind: 'refusal'; readonly id?: number; readonly message: string }
  /** Fetch it again over HTTP. */
  | { readonly kind: 'changed'; readonly topic: RoomTopic };
