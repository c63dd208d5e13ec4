/** The ids in the middle of KAIST's basic names, for the faces that sweeps, lofts and holes make. */
import type { Feature, FeatureOf } from '../../../shared/history/feature.ts';
import type { FeatureId } from '../../../shared/history/ids.ts';
import { faceName } from '../../../shared/history/names.ts';
import type { Made } from '../common/reading/made.ts';
import { outlineOf } from '../common/reading/sketches.ts';

/** A feature, and the name of its command in the file. */
export interface Entry {
  readonly feature: Feature;
  readonly title: string;
}

type Entries = ReadonlyMap<string, Entry>;

/** Inksolid's name for a face or a curve, followed by the ids in TransCAD's name. */
export type FaceIds = [ours: string, ...ids: string[]];

/** Returns the curve of a loft's last section on which a side face ends. */
export type LoftEnd = (loft: FeatureOf<'loft'>, side: string) => string | undefined;

/** TransCAD's label for each face of a hole. */
const HOLE_FACES = {
  simple: { wall: 'Side', bottom: 'Bottom' },
  counterbored: { head: 'Line1', seat: 'Line2', wall: 'Line3', bottom: 'Line4' },
  countersunk: { head: 'Line1', wall: 'Line2', bottom: 'Line3' },
};

const LOFT_SIDE = /^(.*),([^,]*),0,LoftFeature$/s;

/** The ids of a curve are the names of its sketch and of itself. */
function curvesOf(sketch: string | undefined, entries: Entries): FaceIds[] {
  const entry = entries.get(sketch ?? '');
  if (entry?.feature.type !== 'sketch') return [];
  return Object.entries(outlineOf(entry.feature.curves)).map(([id, { name = '' }]) => [
    id,
    entry.title,
    name,
  ]);
}

const sidesOf = (maker: FeatureId, sketch: string | undefined, entries: Entries): FaceIds[] =>
  curvesOf(sketch, entries).map(([curve, ...ids]) => [faceName(maker, 'side', curve), ...ids]);

function stretchesOf(sweep: FeatureOf<'sweep'>, entries: Entries): FaceIds[] {
  const path = curvesOf(sweep.path, entries);
  return sidesOf(sweep.id, sweep.sketch, entries).flatMap(([side, ...ids]) =>
    path.map(([along, ...more]): FaceIds => [path.length > 1 ? `${side}/${along}` : side, ...ids, ...more]),
  );
}

/**
 * Returns the ids of all faces except a loft's sides. Only the built solid can match those with the last section's
 * curves.
 */
export function facesMadeBy({ feature, turnedAround }: Made, entries: Entries): FaceIds[] {
  const { id } = feature;
  // The end face on the side of the start depth has the id -2.
  const roles = turnedAround ? ['end', 'start'] : ['start', 'end'];
  const caps = roles.map((role, index): FaceIds => [faceName(id, role), '0', `-${index + 1}`]);
  switch (feature.type) {
    case 'extrude':
    case 'revolve':
      return [...caps, ...sidesOf(id, feature.sketch, entries)];
    case 'sweep':
      return [...caps, ...stretchesOf(feature, entries)];
    case 'loft':
      return caps;
    case 'hole':
      return Object.entries(HOLE_FACES[feature.style]).map(([role, label]) => [
        faceName(id, role),
        '0',
        label,
      ]);
    default:
      return [];
  }
}

/**
 * Returns Inksolid's names for a loft side. TransCAD names it by one curve of the first section and one of the last.
 * Inksolid adds the second curve only if it is needed.
 */
export function loftSidesNamed(basic: string, entries: Entries): string[] {
  const [, opening, lastName] = LOFT_SIDE.exec(basic) ?? [];
  if (!opening) return [];
  return [...entries.values()].flatMap(({ feature, title }) => {
    if (feature.type !== 'loft') return [];
    const sides = sidesOf(feature.id, feature.sections[0], entries);
    const ends = curvesOf(feature.sections.at(-1), entries);
    const side = sides.find(([, sketch, curve]) => opening.startsWith(`${title},${sketch},${curve},`))?.[0];
    const end = ends.find(([, , curve]) => curve === lastName)?.[0];
    if (!side || !end) return [];
    return ends.length > sides.length ? `${side}/${end}` : side;
  });
}

export function idsOfLoftSide(
  loft: FeatureOf<'loft'>,
  origin: string,
  entries: Entries,
  loftEnd?: LoftEnd,
): string[] | undefined {
  const [side, stretch] = origin.split('/');
  const ends = curvesOf(loft.sections.at(-1), entries);
  const end = ends.length === 1 ? ends[0]![0] : (stretch ?? loftEnd?.(loft, origin));
  const [, ...first] = sidesOf(loft.id, loft.sections[0], entries).find(([each]) => each === side) ?? [];
  const [, ...last] = ends.find(([id]) => id === end) ?? [];
  return first.length > 0 && last.length > 0 ? [...first, ...last] : undefined;
}
