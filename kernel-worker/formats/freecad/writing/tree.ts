/**
 * The FreeCAD tree that the macro has built so far. Each Inksolid body is a PartDesign body while PartDesign supports
 * its features. An unsupported feature becomes a Part object, and the next supported one starts a new body based on
 * that object. An object's `home` is the PartDesign body that contains it.
 */
import type { BodyId, FeatureId } from '../../../../shared/history/ids.ts';
import { call, text, type Code, type Keywords } from './python.ts';
import type { Script } from './script.ts';

/** The `home` of an object that is outside any PartDesign body. */
export const LOOSE: Code = 'None';

/** An object of the document, and the PartDesign body that holds it. */
export interface Item {
  readonly name: Code;
  readonly home: Code;
  /** Its type in FreeCAD, unless a helper chose that. */
  readonly kind?: string;
  /** All objects of the feature, if it needed several in a row. */
  readonly parts?: readonly Code[];
}

interface BodyState {
  home: Code;
  tip?: Item;
  /** The features since the body last changed its `home`. Picks refer to them. */
  readonly makers: Map<FeatureId, Item>;
}

export class Tree {
  /** What each sketch, datum and solid feature became. */
  readonly items = new Map<FeatureId, Item>();
  /** The solid of each feature that was made outside any body, for patterns to repeat. */
  readonly tools = new Map<FeatureId, Item>();
  /**
   * The PartDesign bodies whose features have a placement that an edit can change. FreeCAD centres a sketch on the
   * placement of its face's feature, so in these bodies a sketch would slide across its face. In Inksolid it never
   * does.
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

  /** Adds a PartDesign boolean. The tools must be outside any body. */
  boolean(home: Code, type: string, label: string, tools: readonly Code[]): Item {
    return {
      name: this.script.define('boolean', 'boolean', [home, text(label), text(type), ...tools]),
      home,
    };
  }

  newHome(label: string): Code {
    return this.script.define('body', 'new_body', [text(label)]);
  }

  /** Starts a PartDesign body from the shape of an object, and returns the base feature inside it. */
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

  /** Records that a feature's item is now the tip of the body. */
  advance(body: BodyId, feature: FeatureId, tip: Item): void {
    const state = this.stateOf(body);
    if (tip.home !== state.home || tip.home === LOOSE) state.makers.clear();
    state.makers.set(feature, tip);
    state.home = tip.home;
    state.tip = tip;
    this.items.set(feature, tip);
  }

  /** Returns the body as one object, for a feature that replaces it. */
  whole(body: BodyId): Code {
    const { name, home } = this.tipOf(body);
    return home === LOOSE ? name : home;
  }

  /** Returns a copy of the body in its current state, which later features of the body do not change. */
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
