/** The services of an open room, which each module's `install` receives. */
import { computed, signal, type ReadonlySignal, type Signal } from '@preact/signals-core';
import { datumsUsedBy } from '../../shared/history/feature-inputs.ts';
import type { FeatureId } from '../../shared/history/ids.ts';
import type { Author } from '../../shared/history/stroke.ts';
import type { BodyModel, Datum, Model } from '../../shared/protocol/model.ts';
import { Access } from '../room/access.ts';
import { apiOf, type RoomAddress } from '../room/address.ts';
import type { Api } from '../room/api.ts';
import { Connection } from '../room/connection.ts';
import { DrawingPlane } from '../room/drawing-plane.ts';
import { identity } from '../room/identity.ts';
import { ModelFeed } from '../room/model-feed.ts';
import { Presence } from '../room/presence.ts';
import { RoomDocument } from '../room/room-document.ts';
import { Selection } from '../room/selection.ts';
import { Sketches } from '../room/sketches.ts';
import { Viewport } from '../viewport/viewport.ts';
import { Commands } from './commands.ts';
import { Drawer } from './drawer.ts';
import { Tools } from './tools.ts';

export interface Workspace {
  readonly address: RoomAddress;
  /** Its paths are relative to `/api/rooms/:id`. */
  readonly api: Api;
  readonly access: Access;
  readonly author: Signal<Author>;
  readonly document: RoomDocument;
  readonly connection: Connection;
  readonly presence: Presence;
  readonly feed: ModelFeed;
  readonly model: ReadonlySignal<Model>;
  /** The ids of the bodies and datums that this user has hidden. */
  readonly hidden: Signal<ReadonlySet<string>>;
  /** The bodies and datums that are not hidden. Like a sketch, a datum is hidden after a feature has used it. */
  readonly bodies: ReadonlySignal<readonly BodyModel[]>;
  readonly datums: ReadonlySignal<readonly (readonly [FeatureId, Datum])[]>;
  readonly selection: Selection;
  readonly sketches: Sketches;
  readonly plane: DrawingPlane;
  /** The feature that this user has just made, whose size shows on the canvas. */
  readonly justMade: Signal<FeatureId | undefined>;
  /** Below 1, the bodies are transparent. */
  readonly bodyOpacity: Signal<number>;
  readonly viewport: Viewport;
  readonly commands: Commands;
  readonly tools: Tools;
  readonly drawer: Drawer;
}

export function createWorkspace(address: RoomAddress): Workspace {
  const access = new Access(address);
  const editable: ReadonlySignal<boolean> = computed(() => access.may('edit') && !feed.version.value);
  const document = new RoomDocument(editable);
  const feed = new ModelFeed(address, document);
  const connection = new Connection(address, document.source.doc, access);
  const selection = new Selection();
  const hidden = signal<ReadonlySet<string>>(new Set());
  const viewport = new Viewport();
  const commands = new Commands(editable);
  return {
    address,
    api: apiOf(address),
    access,
    author: identity,
    document,
    connection,
    presence: new Presence(connection.provider.awareness, identity),
    feed,
    model: feed.model,
    hidden,
    bodies: computed(() => feed.model.value.bodies.filter(({ id }) => !hidden.value.has(id))),
    datums: computed(() => {
      const used = new Set(document.beforeRollback.value.flatMap(datumsUsedBy));
      const datums = Object.entries(feed.model.value.datums) as [FeatureId, Datum][];
      return datums.filter(([id]) => !used.has(id) && !hidden.value.has(id));
    }),
    selection,
    sketches: new Sketches(document, feed, selection),
    plane: new DrawingPlane(viewport.camera, feed.model),
    justMade: signal(undefined),
    bodyOpacity: signal(1),
    viewport,
    commands,
    tools: new Tools(viewport, commands, editable),
    drawer: new Drawer(),
  };
}
