/** Finds the faces that differ between two models. Names match the faces, and exact sizes tell if a face has changed. */
import { append } from '../collections.ts';
import { pointOf } from '../geometry/triangles.ts';
import { formatNumber } from '../geometry/units.ts';
import { parseName } from '../history/names.ts';
import type { BodyModel, EdgeLine, FaceMesh } from '../protocol/model.ts';

/** `removed` holds faces of the earlier model. `added` and `changed` hold faces of the later model. */
export type FaceChanges = Readonly<Record<'added' | 'changed' | 'removed', readonly FaceMesh[]>>;

const rounded = (numbers: readonly number[]) => numbers.map((number) => formatNumber(number)).join();

function formOfEdge({ points, curve, length }: EdgeLine): string {
  const ends = [0, points.length / 3 - 1].map((index) => rounded(pointOf(points, index)));
  return [rounded([length, ...(curve.kind === 'circle' ? curve.center : [])]), ...ends.sort()].join(' ');
}

/** Returns a key for each face. Faces of the same size and position have the same key, however finely they are meshed. */
function formsOf(bodies: readonly BodyModel[]): Map<FaceMesh, string> {
  const borders = new Map<string, string[]>();
  for (const edge of bodies.flatMap(({ edges }) => edges)) {
    for (const face of edge.faces) append(borders, face, formOfEdge(edge));
  }
  const formOf = ({ name, area, hash }: FaceMesh) =>
    borders.has(name) ? [formatNumber(area), ...borders.get(name)!.toSorted()].join('/') : hash;
  return new Map(bodies.flatMap(({ faces }) => faces).map((face) => [face, formOf(face)]));
}

const originsOf = ({ name }: FaceMesh) => parseName(name).parts.flatMap(({ origins }) => origins);

/** Returns the faces that have no equal face in `others`. They are related if a face in `others` has the same origin. */
function unmatched(own: Map<FaceMesh, string>, others: Map<FaceMesh, string>) {
  const forms = new Set(others.values());
  const origins = new Set([...others.keys()].flatMap(originsOf));
  const faces = [...own].filter(([, form]) => !forms.has(form)).map(([face]) => face);
  const isRelated = (face: FaceMesh) => originsOf(face).some((origin) => origins.has(origin));
  return { related: faces.filter(isRelated), unrelated: faces.filter((face) => !isRelated(face)) };
}

export function faceChanges(before: readonly BodyModel[], after: readonly BodyModel[]): FaceChanges {
  const [earlier, later] = [formsOf(before), formsOf(after)];
  const { related: changed, unrelated: added } = unmatched(later, earlier);
  return { added, changed, removed: unmatched(earlier, later).unrelated };
}
