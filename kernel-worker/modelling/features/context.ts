/** The model just before a feature is built. The feature resolves its references here, and the results are recorded. */
import { sortedBy, unique } from '../../../shared/collections.ts';
import type { Axis, Frame } from '../../../shared/geometry/frame.ts';
import type { Files } from '../../../shared/history/history.ts';
import type { BodyId, FeatureId } from '../../../shared/history/ids.ts';
import { makerOf, parseName } from '../../../shared/history/names.ts';
import type { FaceRef, TopoRef } from '../../../shared/history/references.ts';
import type { BrokenPick, SolvedSketch } from '../../../shared/protocol/model.ts';
import { allOk, fail, ok, type Result } from '../../../shared/result.ts';
import { candidatesFor } from '../naming/describe.ts';
import { faceOf } from '../naming/items.ts';
import { nameOf, resolve, type Found, type Resolution } from '../naming/resolve.ts';
import { resolveSupport, type Footprint } from '../naming/support-faces.ts';
import { surfaceOf } from '../../occt/geometry.ts';
import type { Bodies, Body, BuildFailure, Effect, Outcome } from './builder.ts';
import { mention, mentionMissing } from './mentions.ts';
import type { MeshReader } from './mesh-body.ts';

export type { Footprint };
export type Picked = Found<Body>;

/** What the references of a feature resolved to, by the name of the field. */
export interface References {
  readonly picks: Record<string, readonly Picked[]>;
  readonly planes: Record<string, Frame>;
  readonly axes: Record<string, Axis>;
}

type Unresolved = Omit<BrokenPick, 'candidates'>;

export class Context {
  readonly bodies: Bodies;
  readonly files: Files;
  readonly readMesh?: MeshReader;
  readonly references: References = { picks: {}, planes: {}, axes: {} };
  /** The result of each earlier feature that was built. */
  private readonly earlier: ReadonlyMap<string, Effect>;
  private readonly hosts: BodyId[] = [];
  private readonly isBuilt = (id: string): boolean => this.earlier.has(id);

  constructor(bodies: Bodies, earlier: ReadonlyMap<string, Effect>, files: Files, readMesh?: MeshReader) {
    this.bodies = bodies;
    this.earlier = earlier;
    this.files = files;
    this.readMesh = readMesh;
  }

  /** The results of the earlier features, in the order of the history. */
  get effects(): Effect[] {
    return [...this.earlier.values()];
  }

  effectOf(id: FeatureId): Result<Effect> {
    const effect = this.earlier.get(id);
    return effect ? ok(effect) : fail(`It needs ${mentionMissing(id)}`);
  }

  sketch(id: FeatureId): Result<SolvedSketch> {
    const effect = this.effectOf(id);
    if (!effect.ok) return effect;
    const { sketch, host } = effect.value;
    if (host) this.hosts.push(host);
    return sketch ? ok(sketch) : fail(`${mention(id)} is not a sketch.`);
  }

  body(id: BodyId): Result<Body> {
    const body = this.bodies.get(id);
    if (body) return ok(body);
    const effect = this.effectOf(id);
    if (!effect.ok) return effect;
    if (effect.value.mesh) return fail(`${mention(id)} is a mesh, which other features cannot build on.`);
    return fail(
      `${mention(id)} is not a body of its own here; it may have been joined to another. Pick that one.`,
    );
  }

  /** Returns the picked bodies other than this one, oldest first. */
  otherBodies(picks: Readonly<Record<string, BodyId>>, body: Body): Result<Body[]> {
    const ids = this.inOrder(Object.values(picks)).filter((id) => id !== body.id);
    return allOk(ids.map((id) => this.body(id)));
  }

  /** Sorts ids into the order of the history, and removes duplicates. */
  inOrder(ids: readonly FeatureId[]): FeatureId[] {
    const order = [...this.earlier.keys()];
    return sortedBy(unique(ids), (id) => order.indexOf(id));
  }

  /** The body that the picks or the sketch lie on. */
  get host(): Body | undefined {
    return this.hosts.map((id) => this.bodies.get(id)).find((body) => body !== undefined);
  }

  /** The body that a feature works on if it names none: the host, or else the newest solid. */
  get impliedBody(): Body | undefined {
    return [...this.bodies.values(), this.host].findLast((body) => body && body.shape.solids.length > 0);
  }

  /** Returns the named or implied body, and fails if there is none. */
  target(id: BodyId | undefined): Result<Body> {
    if (id) return this.body(id);
    const body = this.impliedBody ?? [...this.bodies.values()].at(-1);
    return body ? ok(body) : fail('There is no body to work on yet.');
  }

  /** Returns every piece of every pick. They are sorted by name, so the order of picking has no effect. */
  pickAll(field: string, refs: Readonly<Record<string, TopoRef>>): Outcome<Picked[]> {
    return this.lookUp(
      field,
      Object.entries(refs).map(([key, ref]) => ({ key, ref })),
    );
  }

  /** Returns every piece of one pick. */
  pick(field: string, ref: TopoRef, key?: string): Outcome<Picked[]> {
    return this.lookUp(field, [{ key, ref }]);
  }

  /** Returns the pieces of a face that gives a plane. If they are in several planes, the footprint chooses one. */
  pickSupport(field: string, ref: FaceRef, footprint?: Footprint): Outcome<Picked[]> {
    const bodies = [...this.bodies.values()];
    return this.lookUp(field, [{ ref }], () => resolveSupport(bodies, ref, this.isBuilt, footprint));
  }

  /** Returns a context with the same model, for a trial whose picks must not be recorded. */
  forTrial(): Context {
    return new Context(this.bodies, this.earlier, this.files, this.readMesh);
  }

  /** Tells whether a face exists and is not flat. This does not record a pick. */
  isCurved(ref: FaceRef): boolean {
    const found = resolve(this.bodies.values(), ref, this.isBuilt);
    return typeof found !== 'string' && found.some(({ item }) => surfaceOf(faceOf(item)).kind !== 'plane');
  }

  /** Returns the failure for lost or ambiguous picks, with candidates to replace them. */
  unresolved(picks: readonly Unresolved[]): BuildFailure {
    const remedies = picks.map((pick) => ({
      ...pick,
      candidates: candidatesFor(this.bodies.values(), pick.ref),
    }));
    return { ...fail(this.explain(picks)), remedy: { picks: remedies } };
  }

  private lookUp(
    field: string,
    refs: readonly { key?: string; ref: TopoRef }[],
    find = (ref: TopoRef): Resolution<Body> => resolve(this.bodies.values(), ref, this.isBuilt),
  ): Outcome<Picked[]> {
    const found = new Map<string, Picked>();
    const broken: Unresolved[] = [];
    for (const { key, ref } of refs) {
      const result = find(ref);
      if (typeof result === 'string') broken.push({ field, key, ref, why: result });
      else for (const piece of result) found.set(`${piece.kind} ${nameOf(piece)}`, piece);
    }
    if (broken.length > 0) return this.unresolved(broken);
    const picked = [...found.keys()].sort().map((name) => found.get(name)!);
    this.references.picks[field] = [...(this.references.picks[field] ?? []), ...picked];
    this.hosts.push(...unique(picked.map(({ body }) => body.id)));
    return ok(picked);
  }

  private explain(picks: readonly Unresolved[]): string {
    const { ref, why } = picks[0]!;
    const subject = `${ref.kind === 'edge' ? 'An' : 'A'} ${ref.kind} that it uses`;
    const others = picks.length > 1 ? ` ${picks.length} picks need attention.` : '';
    const origins = parseName(ref.name).parts.map(({ origins: [basic = ''] }) => basic);
    const makers = unique(origins.filter((origin) => origin.includes('.')).map(makerOf));
    const missing = makers.find((maker) => !this.earlier.has(maker));
    if (missing) return `${subject} came from ${mentionMissing(missing)}${others}`;
    const source = makers.length > 0 ? `, from ${makers.map(mention).join(' and ')},` : '';
    const problem = why === 'lost' ? 'no longer exists' : 'could now be one of several';
    return `${subject}${source} ${problem}. Pick it again.${others}`;
  }
}
