/** A recorded sketch's own origin and axes, which a macro finds by their names in the language of the session. */
import { ORIGIN, X_AXIS, Y_AXIS } from '../../../../shared/history/features/sketch.ts';
import { asObject, type CatiaObject } from './catia-object.ts';

const NAMES = [
  [/^(horizontalreference|hdirection|axe horizontal|h-richtung|横向)$/, X_AXIS],
  [/^(verticalreference|vdirection|axe vertical|v-richtung|纵向)$/, Y_AXIS],
] as const;

/** Every other item of a sketch has a number in its name, and was made by the macro. */
const isAxisSystem = ({ name, owner, args }: CatiaObject): boolean =>
  name === 'absoluteaxis' || (owner?.name === 'geometricelements' && args.length > 0 && !/\.\d+$/.test(name));

/** Our id for it, if it is the origin or an axis. */
export function builtInOf(object: CatiaObject): string | undefined {
  const { name, owner } = object;
  if (!owner || !isAxisSystem(owner)) return undefined;
  const named = NAMES.find(([pattern]) => pattern.test(name))?.[1];
  // In any language, the recorder begins by giving a report name to the H axis and then to the V axis.
  const reported = owner.children.filter((child) => child.get('ReportName') !== undefined);
  return named ?? [X_AXIS, Y_AXIS][reported.indexOf(object)] ?? ORIGIN;
}

/** A shaft may turn about the sketch's own axes, which BRep names know by their report names too. */
export function builtInsOf(sketch: CatiaObject): [CatiaObject, string][] {
  const holders = [...sketch.children, ...(asObject(sketch.get('GeometricElements'))?.children ?? [])];
  const members = holders.filter(isAxisSystem).flatMap(({ children }) => children);
  return members.map((member) => [member, builtInOf(member) ?? ORIGIN]);
}
