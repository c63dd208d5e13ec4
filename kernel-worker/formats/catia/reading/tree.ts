/** CATIA's tree after a macro: the features in order, the body of each feature, and all names. */
import { asObject, CatiaObject } from './catia-object.ts';
import {
  isAddedBody,
  isBoolean,
  isConstraint,
  isFoundBody,
  isHole,
  isSketch,
  isSolidFeature,
  kindOf,
  sketchOf,
} from './object-kinds.ts';
import { TreeNames } from './tree-names.ts';

export interface Creation {
  readonly call: CatiaObject;
  /** Such as `Pad.2`. */
  readonly label: string;
}

const PARAMETER_STEMS = new Map([
  ['createreal', 'Real'],
  ['createinteger', 'Integer'],
  ['createformula', 'Formula'],
]);

export class Tree {
  readonly mainBody = new CatiaObject('mainbody', undefined, [], 0);
  readonly names = new TreeNames();
  readonly #creations: Creation[] = [];
  readonly #held = new Set<CatiaObject>();
  readonly #bodies = new Map<CatiaObject, CatiaObject>();
  readonly #sketchNames = new Map<CatiaObject, TreeNames>();
  #bodyInWork = this.mainBody;
  /** The next feature goes after this one, or else at the end. */
  #featureInWork: CatiaObject | undefined;

  constructor() {
    this.names.enter('body', this.mainBody);
  }

  get creations(): Creation[] {
    return this.#creations.filter(({ call }) => this.holds(call) && this.#isInLiveBody(call));
  }

  /** Tells whether the macro made the object and has not deleted it. */
  holds(object: CatiaObject): boolean {
    return this.#held.has(object);
  }

  /** Returns the body that an object is or belongs to, or undefined for an object in a geometrical set. */
  bodyOf(object: CatiaObject | undefined): CatiaObject | undefined {
    if (!object) return undefined;
    if (isFoundBody(object)) return this.mainBody;
    if (object.name === 'body' && object.owner && isBoolean(object.owner))
      return this.bodyOf(asObject(object.owner.args[0]));
    return this.#bodies.get(object.name === 'hybridshape' ? object.owner! : object);
  }

  namesIn(sketch: CatiaObject): TreeNames {
    const names = this.#sketchNames.get(sketch) ?? new TreeNames();
    this.#sketchNames.set(sketch, names);
    return names;
  }

  add(call: CatiaObject): void {
    const body = this.#homeOf(call);
    if (body) this.#bodies.set(call, body);
    this.#held.add(call);
    this.#insert({ call, label: this.names.enter(isAddedBody(call) ? 'body' : kindOf(call), call) });
    if (isHole(call)) this.#addSketchesOf(call);
    if (isAddedBody(call) || isSolidFeature(call)) this.workOn(call);
  }

  /** Adds an element or a constraint. Constraints of all types and all sketches share one numbering. */
  addToSketch(call: CatiaObject, sketch: CatiaObject): void {
    this.#held.add(call);
    if (isConstraint(call)) this.names.enter('constraint', call);
    else this.namesIn(sketch).enter(call.name, call);
  }

  addParameter(call: CatiaObject): void {
    const [name, magnitude] = call.args;
    this.#held.add(call);
    const label = this.names.enter(
      PARAMETER_STEMS.get(call.name) ?? (magnitude === 'ANGLE' ? 'Angle' : 'Length'),
      call,
    );
    this.rename(call, typeof name === 'string' && name ? name : label);
    if (call.name !== 'createformula') call.properties.set('value', call.args.at(-1));
  }

  rename(object: CatiaObject, name: string): void {
    const sketch = isConstraint(object) ? undefined : sketchOf(object);
    object.properties.set('name', name);
    if (this.holds(object)) (sketch ? this.namesIn(sketch) : this.names).rename(object, name);
  }

  /** Deletes an object. Deleting a boolean operation also deletes its tool body. */
  delete(object: CatiaObject): void {
    this.#held.delete(object);
    const tool = isBoolean(object) ? this.bodyOf(asObject(object.args[0])) : undefined;
    if (tool) this.#held.delete(tool);
  }

  workOn(object: CatiaObject): void {
    this.#bodyInWork = this.bodyOf(object) ?? this.#bodyInWork;
    this.#featureInWork = isSolidFeature(object) ? object : undefined;
  }

  #homeOf(call: CatiaObject): CatiaObject | undefined {
    if (isAddedBody(call)) return call;
    if (isSketch(call)) return this.bodyOf(call.owner?.owner);
    return isSolidFeature(call) ? this.#bodyInWork : undefined;
  }

  #isInLiveBody(call: CatiaObject): boolean {
    const body = this.#bodies.get(call);
    return !body || body === this.mainBody || this.holds(body);
  }

  #insert(creation: Creation): void {
    const after = isSolidFeature(creation.call) ? this.#featureInWork : undefined;
    const index = after ? this.#creations.findLastIndex(({ call }) => call === after) : -1;
    const isSibling = ({ call }: Creation) => isSolidFeature(call) && this.bodyOf(call) === this.#bodyInWork;
    if (index >= 0 && this.#creations.slice(index + 1).some(isSibling))
      this.#creations.splice(index + 1, 0, creation);
    else this.#creations.push(creation);
  }

  /** A hole has a sketch for its position, unless it is given one, and another for its profile. */
  #addSketchesOf(hole: CatiaObject): void {
    if (kindOf(hole) === 'holefromsketch') {
      hole.properties.set('sketch', hole.args[0]);
    } else {
      const sketch = new CatiaObject('sketch', hole, [], hole.line);
      hole.properties.set('sketch', sketch);
      this.names.enter('sketch', sketch);
      this.namesIn(sketch).enter('point', new CatiaObject('holecenter', sketch, [], hole.line));
    }
    this.names.enter('sketch');
  }
}
