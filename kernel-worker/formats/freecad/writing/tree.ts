/**
 * The FreeCAD tree as the macro has built it so far. Each of our bodies is a PartDesign body for as long as PartDesign
 * can hold it. A step that it cannot take is a Part object, and the next that it can begins a body based on that.
 */
import type { BodyId, FeatureId } from '../../../../shared/history/ids.ts';
import { call, text, type Code, type Keywords } from './python.ts';
import type { Script } from './script.ts';

/** Stands for the body of an object that is in none. */
export const LOOSE: Code = 'None';

/** An object of the document, and the PartDesign body that holds it. */
export interface Item {
  readonly name: Code;
  readonly home: Code;
  /** Its type in FreeCAD, unless a helper chose that. */
  readonly kind?: string;
  /** When it took several objects in a row, all of them. */
  readonly parts?: readonly Code[];
}

interface BodyState {
  home: Code;
  tip?: Item;
  /** The features since the body last moved, for picks to refer back to. */
  readonly makers: Map<FeatureId, Item>;
}

export class Tree {
  /** What each sketch, datum and solid feature became. */
  readonly items = new Map<FeatureId, Item>();
  /** The solid of each feature that was made outside any body, for patterns to repeat. */
  readonly tools = new Map<FeatureId, Item>();
  /**
   * PartDesign bodies whose features have a placement that an edit can change. FreeCAD centres a sketch on the
   * placement of its face's feature, so there a sketch would slide across its face, which ours never does.
   */
  readonly drifting = new Set<Code>();
  private readonly bodies = new Map<BodyId, BodyState>();

  constructor(
    private readonly script: Script,
    private readonly nameOf: (body: BodyId) => string,
  ) {}

  add(home: Code, kind: string, label: string, properties: Keywords): Item {
    const stem = kind.replace(/^\w+::(Additive|Subtractive|Multi)?/, '').toLowerCase();
    return { name: this.script.define(stem, 'add', [home, text(kind), text(label)], properties), home, kind };
  }

  /** An object outside any body, made by a helper that takes its label first. */
  make(stem: string, helper: string, label: string, args: readonly Code[], keywords?: Keywords): Item {
    return { name: this.script.define(stem, helper, [text(label), ...args], keywords), home: LOOSE };
  }

  /** The tools are outside any body. */
  boolean(home: Code, type: string, label: string, tools: readonly Code[]): Item {
    return {
      name: this.script.define('boolean', 'boolean', [home, text(label), text(type), ...tools]),
      home,
    };
  }

  newHome(label: string): Code {
    return this.script.define('body', 'new_body', [text(label)]);
  }

  /** Begins a PartDesign body with the shape of an object, and returns the feature that stands for that in it. */
  newHomeOn(label: string, base: Item): Item {
    const home = this.script.define('body', 'new_body', [text(label)], { base: base.name });
    this.drifting.add(home);
    this.script.write(`${home}_base = ${home}.Tip`);
    return { name: `${home}_base`, home };
  }

  /** The PartDesign body that takes this body's next feature. */
  open(body: BodyId): Code {
    const state = this.stateOf(body);
    if (state.home !== LOOSE) return state.home;
    state.makers.clear();
    state.tip &&= this.newHomeOn(`${this.nameOf(body)}, continued`, state.tip);
    state.home = state.tip?.home ?? this.newHome(this.nameOf(body));
    return state.home;
  }

  isOpen(body: BodyId): boolean {
    return this.stateOf(body).home !== LOOSE;
  }

  tipOf(body: BodyId): Item {
    const { tip } = this.stateOf(body);
    if (!tip) throw new Error('A feature refers to a body that the macro has not made.');
    return tip;
  }

  makerIn(body: BodyId, feature: FeatureId): Item | undefined {
    return this.stateOf(body).makers.get(feature);
  }

  /** Records that a feature's item is now the whole of the body. */
  advance(body: BodyId, feature: FeatureId, tip: Item): void {
    const state = this.stateOf(body);
    if (tip.home !== state.home || tip.home === LOOSE) state.makers.clear();
    state.makers.set(feature, tip);
    state.home = tip.home;
    state.tip = tip;
    this.items.set(feature, tip);
  }

  /** The body as one object, for a step that replaces it. */
  whole(body: BodyId): Code {
    const { name, home } = this.tipOf(body);
    return home === LOOSE ? name : home;
  }

  /** The body as it is now, for a step after which it may go on changing. */
  snapshot(body: BodyId): Code {
    return this.borrow(LOOSE, this.tipOf(body).name);
  }

  within(home: Code, item: Item): Code {
    return item.home === home ? item.name : this.borrow(home, item.name);
  }

  borrow(home: Code, link: Code, keywords?: Keywords): Code {
    return this.script.define('reference', 'borrow', [home, link], keywords);
  }

  origin(home: Code, role: string): Code {
    return call('origin', [home, text(role)]);
  }

  private stateOf(body: BodyId): BodyState {
    if (!this.bodies.has(body)) this.bodies.set(body, { home: LOOSE, makers: new Map() });
    return this.bodies.get(body)!;
  }
}
