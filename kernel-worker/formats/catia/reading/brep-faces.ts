/** Converts the `Brp` terms of CATIA's BRep names into Inksolid's names for faces and sketch curves. */
import type { FeatureOf } from '../../../../shared/history/feature.ts';
import type { FeatureId } from '../../../../shared/history/ids.ts';
import { faceName, parseName } from '../../../../shared/history/names.ts';
import { derive } from '../../../modelling/naming/origins.ts';
import { faceInInstance, type Made } from '../../common/reading/made.ts';
import { outlineOf } from '../../common/reading/sketches.ts';
import { nodesNamed, type BrepNode } from './brep-names.ts';
import type { Reading } from './reading.ts';

export interface FaceNames {
  /** The basic names. The face may have any one of them. The list is empty if the face is unknown. */
  readonly origins: readonly string[];
  /** True if the names belong to different faces, and only the geometry can identify the right one. */
  readonly isUncertain?: boolean;
}

/** `Brp:(Pad.1;0:(Brp:(Sketch.1;4)))` is the term of `Pad.1` with the code 0 and one source. */
interface Term {
  readonly label: string;
  readonly code: string;
  readonly sources: readonly BrepNode[];
}

const UNKNOWN: FaceNames = { origins: [] };
const END_CAP = '2';
/** The curve of a plain hole's hidden profile that makes its wall. */
const HOLE_WALL = '3';
const HOLE_ROLES = ['wall', 'bottom', 'head', 'seat'];

const termOf = (brp: BrepNode | undefined): Term => ({
  label: brp?.children[0]?.text ?? '',
  code: brp?.children[1]?.text ?? '',
  sources: brp ? nodesNamed(brp, 'Brp') : [],
});

/**
 * Returns the curve for `Brp:(Sketch.1;N)`. N is its report name or, if the sketch has none, its position among the
 * curves.
 */
export function curveOf(sketch: FeatureId, brp: BrepNode | undefined, reading: Reading): string | undefined {
  const number = Number(termOf(brp).code);
  const elements = [...(reading.elements.get(sketch) ?? [])];
  if (elements.some(([element]) => element.get('ReportName') !== undefined))
    return elements.find(([element]) => element.get('ReportName') === number)?.[1];
  return elements.filter(([{ name }]) => /^create(?!point)/.test(name))[number - 1]?.[1];
}

function sweptFace(made: readonly Made[], { code, sources }: Term, reading: Reading): FaceNames {
  if (sources.length === 0) {
    const { feature, turnedAround = false } = code === END_CAP ? made[0]! : made.at(-1)!;
    return { origins: [faceName(feature.id, (code === END_CAP) !== turnedAround ? 'end' : 'start')] };
  }
  const origins = made.flatMap(({ feature }) => {
    const curve = 'sketch' in feature && curveOf(feature.sketch, sources[0], reading);
    if (!curve) return [];
    const along = feature.type === 'sweep' && pathCurveOf(feature, sources[1], reading);
    return faceName(feature.id, 'side', along ? `${curve}/${along}` : curve);
  });
  return { origins };
}

/** Returns the path curve that is part of a side face's name. It is left out if the path has only one curve. */
function pathCurveOf({ path }: FeatureOf<'sweep'>, source: BrepNode | undefined, reading: Reading) {
  const sketch = reading.builder.feature(path);
  return (
    sketch?.type === 'sketch' &&
    Object.keys(outlineOf(sketch.curves)).length > 1 &&
    curveOf(path, source, reading)
  );
}

/** Names a loft face. An end face lists the curves of one section, and a side face lists one curve of each section. */
function loftFace({ id, sections }: FeatureOf<'loft'>, { sources }: Term, reading: Reading): FaceNames {
  const sketches = sources.map((source) => reading.madeAs(termOf(source).label)[0]?.feature.id);
  if (sketches.every((sketch) => sketch === sketches[0])) {
    const index = sections.findIndex((section) => section === sketches[0]);
    return index < 0 ? UNKNOWN : { origins: [faceName(id, index === 0 ? 'start' : 'end')] };
  }
  const curve = curveOf(sections[0]!, sources[sketches.indexOf(sections[0])], reading);
  return curve ? { origins: [faceName(id, 'side', curve)] } : UNKNOWN;
}

/** Names a hole face. Only a plain hole is certain: others are several features, or have an unknown profile numbering. */
function holeFace(made: readonly Made[], { sources }: Term): FaceNames {
  const [{ feature }] = made as [Made];
  const isPlain = feature.type === 'hole' && feature.style === 'simple' && made.length === 1;
  if (isPlain && (feature.through || termOf(sources[0]).code === HOLE_WALL))
    return { origins: [faceName(feature.id, 'wall')] };
  const origins = made.flatMap(({ feature: { id } }) =>
    HOLE_ROLES.flatMap((role) => [faceName(id, role), faceName(id, 'side', role)]),
  );
  return { origins, isUncertain: true };
}

/** Names a shell face. The rim of an opening keeps the name of the removed face. */
function shellFace(shell: FeatureOf<'shell'>, source: FaceNames): FaceNames {
  const opened = Object.values(shell.faces).flatMap(({ name }) => parseName(name).parts[0]?.origins ?? []);
  if (source.origins.some((origin) => opened.includes(origin))) return source;
  const sides = [shell.thickness === 0 ? [] : 'inner', shell.outerThickness === 0 ? [] : 'outer'].flat();
  const origins = sides.flatMap((side) => derive(shell.id, side, source.origins));
  return { origins, isUncertain: source.isUncertain || sides.length > 1 };
}

/** Names a pattern face. The code is the instance index, as in `4-0`. It is unknown which number counts around a ring. */
function copiedFace(made: readonly Made[], code: string, source: FaceNames): FaceNames {
  const [first = 0, second = 0] = code.split('-').map(Number);
  const isOneRing = made.length === 1 && made[0]!.feature.type === 'circularPattern';
  const instance = isOneRing ? ([first || second, 0] as const) : ([first, second] as const);
  return {
    ...source,
    origins: source.origins.flatMap((origin) => faceInInstance(made, instance, origin) ?? []),
  };
}

function derivedFace(made: readonly Made[], term: Term, reading: Reading): FaceNames {
  const { feature } = made.at(-1)!;
  const sources = term.sources.map((source) => faceOf(source, reading));
  const merged = {
    origins: sources.flatMap(({ origins }) => origins),
    isUncertain: sources.some(({ isUncertain }) => isUncertain),
  };
  switch (feature.type) {
    case 'fillet':
    case 'chamfer': {
      const faces = sources.map(({ origins }) => origins);
      return { ...merged, origins: derive(feature.id, faces.length > 2 ? 'corner' : 'blend', ...faces) };
    }
    case 'shell':
      return shellFace(feature, merged);
    case 'mirror':
      return { ...merged, origins: derive(feature.id, 'copy1', merged.origins) };
    case 'linearPattern':
    case 'circularPattern':
      return copiedFace(made, term.code, merged);
    default:
      // A draft, a move and similar features do not change face names in Inksolid.
      return merged;
  }
}

export function faceOf(brp: BrepNode | undefined, reading: Reading): FaceNames {
  const term = termOf(brp);
  // A merged face has no label, and lists all the faces that it was made from.
  if (term.label === '')
    return { origins: term.sources.flatMap((source) => faceOf(source, reading).origins) };
  const made = term.label.startsWith('GSMLoft')
    ? loftsNumbered(term.label, reading)
    : reading.madeAs(term.label);
  const feature = made[0]?.feature;
  if (!feature) return UNKNOWN;
  if (term.label.startsWith('Hole.')) return holeFace(made, term);
  if (feature.type === 'loft') return loftFace(feature, term, reading);
  return 'sketch' in feature ? sweptFace(made, term, reading) : derivedFace(made, term, reading);
}

/** Returns the loft with this label. BRep names number lofts that add and lofts that cut in one sequence. */
function loftsNumbered(label: string, reading: Reading): readonly Made[] {
  const lofts = reading.recording.tree.creations.filter(({ call }) => call.name.endsWith('loft'));
  return reading.madeBy(lofts[Number(label.split('.')[1]) - 1]?.call);
}
