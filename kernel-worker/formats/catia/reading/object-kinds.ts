/** Tells what an object is from the call that made it. */
import { asObject, type CatiaObject, type Value } from './catia-object.ts';

/** The functions of our own macros that return a new body. */
const BODY_FUNCTIONS = new Set(['copyof', 'importedbody']);

/** Reference geometry. It makes no feature, and is read where a feature uses it. */
const WIREFRAME = /^(point|direction|lineptpt|helix$)/;

export const isHole = ({ name }: CatiaObject): boolean => name.startsWith('addnewhole');

export const isSketch = ({ name, owner }: CatiaObject): boolean =>
  name === 'add'
    ? /^(hybrid)?sketches$/.test(owner?.name ?? '')
    : name === 'sketch' && owner !== undefined && isHole(owner);

export const isAddedBody = ({ name, owner }: CatiaObject): boolean =>
  owner ? name === 'add' && owner.name === 'bodies' : BODY_FUNCTIONS.has(name);

/** The main body, or a body that is looked up among those of the part. */
export const isFoundBody = (object: CatiaObject): boolean =>
  object.name === 'mainbody' || (object.owner?.name === 'bodies' && !isAddedBody(object));

export const isConstraint = ({ name }: CatiaObject): boolean => name.endsWith('eltcst');

export const isParameter = ({ name }: CatiaObject): boolean => /^create(real|integer|dimension)$/.test(name);

export const isBoolean = ({ name }: CatiaObject): boolean =>
  /^addnew(add|remove|intersect|assemble)$/.test(name);

export const isWireframe = (call: CatiaObject): boolean => WIREFRAME.test(kindOf(call));

/** A feature of a solid body, as opposed to a sketch, a plane or a surface. */
export const isSolidFeature = ({ name, owner }: CatiaObject): boolean =>
  name.startsWith('addnew') && owner?.name === 'shapefactory';

/** Returns `sketch`, `body`, or the method's name without `AddNew` and `FromRef`. */
export function kindOf(call: CatiaObject): string {
  if (call.name === 'add') return isSketch(call) ? 'sketch' : 'body';
  return call.name.replace(/^addnew|fromref$/g, '');
}

/** The sketch that a 2D element, a constraint or one of its axes belongs to. */
export function sketchOf(value: Value): CatiaObject | undefined {
  let at = asObject(value)?.owner;
  while (at && !isSketch(at)) at = at.owner;
  return at;
}
