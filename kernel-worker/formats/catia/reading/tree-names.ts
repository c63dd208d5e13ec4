/**
 * The names in CATIA's tree, by which a macro finds the objects that it made. BRep names use the default English names,
 * such as `Pad.2`, even after a rename. `Item` uses the language of the CATIA session.
 */
import { append } from '../../../../shared/collections.ts';
import type { CatiaObject } from './catia-object.ts';

/**
 * Each entry has an English name stem, the methods that create it (without `AddNew`), and the stem in other languages.
 */
const STEMS: readonly (readonly [stem: string, methods: RegExp, ...translations: string[]])[] = [
  ['Sketch', /^sketch$/, 'Esquisse', 'Skizze', 'Schizzo', '草图', 'スケッチ'],
  ['Body', /^body$/, 'Corps', 'Körper', 'Corpo', '几何体', 'ボディー'],
  ['Pad', /^pad$/, 'Extrusion', 'Block', 'Prisma', '凸台', 'パッド'],
  ['Pocket', /^pocket$/, 'Poche', 'Tasche', 'Tasca', '凹槽', 'ポケット'],
  ['Shaft', /^shaft$/, 'Révolution', 'Welle', '旋转体'],
  ['Groove', /^groove$/, 'Gorge', 'Nut', '旋转槽'],
  ['Rib', /^rib$/, 'Nervure', 'Rippe', '肋'],
  ['Slot', /^slot$/, 'Rainure', 'Rille', '开槽'],
  ['Multi-sections Solid', /^loft$/],
  ['Removed Multi-sections Solid', /^removedloft$/],
  ['Hole', /^hole/, 'Trou', 'Bohrung', 'Foro', '孔'],
  ['EdgeFillet', /edgefilletwith/, 'Congé arête', 'Kantenverrundung', '倒圆角'],
  ['Chamfer', /^chamfer$/, 'Chanfrein', 'Fase', '倒角'],
  ['Shell', /^shell$/, 'Coque', 'Schalenelement', '盒体'],
  ['Draft', /^draft$/, 'Dépouille', '拔模'],
  ['Mirror', /^mirror$/, 'Symétrie', 'Spiegeln', '镜像'],
  ['RectPattern', /^rectpattern/, 'Répétition rectangulaire', 'Rechteckmuster', '矩形阵列'],
  ['CircPattern', /^circpattern/, 'Répétition circulaire', 'Kreismuster', '圆形阵列'],
  ['Add', /^add$/, 'Ajout', 'Hinzufügen', '添加'],
  ['Remove', /^remove$/, 'Retrait', 'Entfernen', '移除'],
  ['Assemble', /^assemble$/, 'Assemblage', 'Zusammenbauen', '装配'],
  ['Translate', /^translate/],
  ['Rotate', /^rotate/],
  ['Plane', /^plane/, 'Plan', 'Ebene', 'Piano', '平面'],
  ['Point', /^(create)?point/, 'Punkt', 'Punto', '点'],
  ['Line', /^(create)?line/, 'Droite', 'Linie', 'Linea', '直线'],
  ['Circle', /^create(closed)?circle$/, 'Cercle', 'Kreis', 'Cerchio', '圆'],
  ['Spline', /^createspline$/, 'Courbe', '样条线'],
];

const ENGLISH = new Map(
  STEMS.flatMap(([stem, , ...translations]) =>
    translations.map((word) => [word.toLowerCase(), stem] as const),
  ),
);

const NUMBERED = /^(.+)\.(\d+)$/;

/** The names of one scope: the part, or a sketch. */
export class TreeNames {
  /** The objects in order of creation, by their name stem in lower case. */
  readonly #numbered = new Map<string, (CatiaObject | undefined)[]>();
  readonly #renamed = new Map<string, CatiaObject>();

  /**
   * Gives an object the next number of its type. Without an object, it skips a number for one that the macro never
   * sees.
   */
  enter(kind: string, object?: CatiaObject): string {
    const stem = STEMS.find(([, methods]) => methods.test(kind))?.[0] ?? kind;
    append(this.#numbered, stem.toLowerCase(), object);
    return `${stem}.${this.#numbered.get(stem.toLowerCase())!.length}`;
  }

  rename(object: CatiaObject, name: string): void {
    this.#renamed.set(name, object);
  }

  find(name: string): CatiaObject | undefined {
    return this.#renamed.get(name) ?? this.byLabel(name);
  }

  /** Finds an object by its default name. */
  byLabel(label: string): CatiaObject | undefined {
    const [, word = '', number] = NUMBERED.exec(label.toLowerCase()) ?? [];
    const stem = ENGLISH.get(word)?.toLowerCase() ?? word;
    return this.#numbered.get(stem)?.[Number(number) - 1];
  }

  /**
   * Finds an object by number alone. It is used for an unknown language, in a collection that holds one type of object.
   */
  byNumber(stem: string, label: string): CatiaObject | undefined {
    return this.byLabel(`${stem}.${NUMBERED.exec(label)?.[2]}`);
  }
}
