/** Maps between Inksolid's face names and KAIST's basic names, such as `Pad.1,Sketch.1,Line.3,0,0,0,ExtrudeFeature`. */
import { append, unique } from '../../../shared/collections.ts';
import type { Feature, FeatureType } from '../../../shared/history/feature.ts';
import { makerOf, parseName } from '../../../shared/history/names.ts';
import { limits } from '../../../shared/limits.ts';
import { derive } from '../../modelling/naming/origins.ts';
import { faceInInstance, type Made } from '../common/reading/made.ts';
import { formatFace, parseEntity, type TranscadFace } from './entities.ts';
import {
  facesMadeBy,
  idsOfLoftSide,
  loftSidesNamed,
  type Entry,
  type FaceIds,
  type LoftEnd,
} from './face-ids.ts';

/** The marks that structure a name, and the characters that XML cannot hold. */
// oxlint-disable-next-line no-control-regex
export const FORBIDDEN_IN_NAMES = /[:;#{}\0-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]|\p{Cs}/gu;

const KINDS: Partial<Record<FeatureType, string>> = {
  extrude: 'Extrude',
  revolve: 'Revolve',
  sweep: 'Sweep',
  loft: 'Loft',
  hole: 'Hole',
  fillet: 'Fillet',
  chamfer: 'Chamfer',
  shell: 'Shell',
  draft: 'Draft',
  lift: 'Offset',
};

const ID_COUNT = 5;
const SHELL_FACE = /^([^{]*),\{(.*)\},ShellFeature$/s;
const COPIED_FACE = /^([^{]*),(\d+),(\d+),\{(.*)\},PatternFeature$/s;
const OUR_DERIVED_FACE = /^[^.]+\.(?:inner|copy(\d+)(?:x(\d+))?)\.(.+)$/;

/** The map between the two naming schemes. The reader and the writer fill it in the same way, so they always agree. */
export class FaceNameMap {
  readonly #entries = new Map<string, Entry>();
  readonly #madeByTitle = new Map<string, readonly Made[]>();
  /** Several Inksolid basic names may have the same TransCAD name. */
  readonly #ours = new Map<string, string[]>();
  readonly #theirs = new Map<string, string>();

  /** `title` is the command's name in the file. */
  enter(title: string, made: readonly Made[]): void {
    this.#madeByTitle.set(title, made);
    for (const { feature } of made) this.#entries.set(feature.id, { feature, title });
    for (const each of made) {
      for (const [ours, ...ids] of [...facesMadeBy(each, this.#entries), ...this.#blendsOf(each.feature)]) {
        const basic = this.#basicName(each.feature.id, ids);
        append(this.#ours, basic, ours);
        if (!this.#theirs.has(ours)) this.#theirs.set(ours, basic);
      }
    }
  }

  feature(id: string): Feature | undefined {
    return this.#entries.get(id)?.feature;
  }

  /** Returns Inksolid's basic names for a TransCAD face, or none if it is unknown. */
  ours({ basics }: TranscadFace, depth = 0): string[] {
    return unique(basics.flatMap((basic) => this.#ours.get(basic) ?? this.#ourDerived(basic, depth)));
  }

  /**
   * Tells whether a face's name has an unknown form. This is different from a valid name of a face that does not exist.
   */
  hasUnknownForm(face: TranscadFace): boolean {
    const [basic = ''] = face.basics;
    const maker = basic.split(',')[0]!;
    const isUnderstood = /,(Extrude|Revolve)Feature$/.test(basic);
    return (
      this.ours(face).length === 0 && (maker === 'FACE' || (this.#madeByTitle.has(maker) && !isUnderstood))
    );
  }

  /** Returns TransCAD's basic name for an Inksolid name, if it can be determined. */
  theirs(origin: string, loftEnd?: LoftEnd): string | undefined {
    const entry = this.#entries.get(makerOf(origin));
    const known = this.#theirs.get(origin);
    if (known || !entry) return known;
    if (entry.feature.type === 'loft') {
      const ids = idsOfLoftSide(entry.feature, origin, this.#entries, loftEnd);
      return ids && this.#basicName(entry.feature.id, ids);
    }
    const [, along, across = 0, source] = OUR_DERIVED_FACE.exec(origin) ?? [];
    const basic = source && this.theirs(source, loftEnd);
    if (!basic) return undefined;
    const inner = `{${formatFace({ basics: [basic] })}}`;
    return along
      ? `${entry.title},${along},${across},${inner},PatternFeature`
      : `${entry.title},${inner},ShellFeature`;
  }

  /** Returns a substitute name in the usual form, for a face that has no TransCAD name. */
  madeUp(origin: string): string {
    return this.#basicName(makerOf(origin), ['0', origin.split('.')[1] ?? '0']);
  }

  #basicName(maker: string, ids: readonly string[]): string {
    const { feature, title = '0' } = this.#entries.get(maker) ?? {};
    const padded = Array.from({ length: ID_COUNT }, (_, index) => ids[index] ?? '0');
    return [title, ...padded, `${(feature && KINDS[feature.type]) ?? 'Pattern'}Feature`].join(',');
  }

  #blendsOf(feature: Feature): FaceIds[] {
    if (feature.type !== 'fillet' && feature.type !== 'chamfer') return [];
    return Object.values(feature.edges).flatMap(({ name }) => this.#blendsAlong(feature, name));
  }

  /**
   * Names the blend faces along an edge. Each name has the first and third fields of the two faces' names, in either
   * order.
   */
  #blendsAlong({ id }: Feature, edge: string): FaceIds[] {
    const [first = [], second = []] = parseName(edge).parts.map(({ origins }) =>
      origins.flatMap((origin) => {
        const [title, , label] = this.theirs(origin)?.split(',') ?? [];
        return title === undefined || label === undefined ? [] : [{ origin, ids: [title, label] }];
      }),
    );
    return first.flatMap((a) =>
      second.flatMap((b): FaceIds[] => {
        const ours = derive(id, 'blend', [a.origin], [b.origin])[0]!;
        return [
          [ours, ...a.ids, ...b.ids],
          [ours, ...b.ids, ...a.ids],
        ];
      }),
    );
  }

  #ourDerived(basic: string, depth: number): string[] {
    const within = (face: string) =>
      depth < limits.nesting ? this.ours(parseEntity(face)[0]!, depth + 1) : [];
    const [, pattern = '', along, across, original] = COPIED_FACE.exec(basic) ?? [];
    if (original) {
      const made = this.#madeByTitle.get(pattern) ?? [];
      return within(original).flatMap(
        (face) => faceInInstance(made, [Number(along), Number(across)], face) ?? [],
      );
    }
    const [, title = '', source] = SHELL_FACE.exec(basic) ?? [];
    const shell = this.#madeByTitle.get(title)?.[0]?.feature;
    return shell?.type === 'shell' && source
      ? [...derive(shell.id, 'inner', within(source))]
      : loftSidesNamed(basic, this.#entries);
  }
}
