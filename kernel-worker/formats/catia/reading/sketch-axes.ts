/**
 * Identifies a recorded sketch's own origin and axes. A macro finds them by name, in the language of the CATIA session.
 */
import { ORIGIN, X_AXIS, Y_AXIS } from '../../../../shared/history/features/sketch.ts';
import { asObject, type CatiaObject } from './catia-object.ts';

const NAMES = [
  [/^(horizontalreference|hdirection|axe horizontal|h-richtung|横向)$/, X_AXIS],
  [/^(verticalreference|vdirection|axe vertical|v-richtung|纵向)$/, Y_AXIS],
] as const;

/**
 * Tells whether an item is the sketch's axis system. All other items were made by the macro and have a number in their
 * name.
 */
const isAxisSystem = ({ name, owner, args }: CatiaObject): boolean =>
  name === 'absoluteaxis' || (owner?.name === 'geometricelements' && args.length > 0 && !/\.\d+$/.test(name));

/** Returns Inksolid's id for the object, if it is the origin or an axis. */
export function builtInOf(object: CatiaObject): string | undefined {
  const { name, owner } = object;
  if (!owner || !isAxisSystem(owner)) return undefined;
  const named = NAMES.find(([pattern]) => pattern.test(name))?.[1];
  // In any language, the recorder begins by giving a report name to the H axis and then to the V axis.
  const reported = owner.children.filter((child) => child.get('ReportName') !== undefined);
  return named ?? [X_AXIS, Y_AXIS][reported.indexOf(object)] ?? ORIGIN;
}

/** Returns the sketch's own origin and axes. A shaft may revolve about an axis, and BRep names use its report name. */
export function builtInsOf(sketch: CatiaObject): [CatiaObject, string][] {
  const holders = [...sketch.children, ...(asObject(sketch.get('GeometricElements'))?.children ?? [])];
  const members = holders.filter(isAxisSystem).flatMap(({ children }) => children);
  return members.map((member) => [member, builtInOf(member) ?? ORIGIN]);
}
