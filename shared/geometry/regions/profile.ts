/** The area that a feature extrudes, revolves or sweeps. */
import { flood } from '../../graph.ts';
import type { RegionRef, Region } from './region.ts';
import { allOk, fail, ok, type Result } from '../../result.ts';
import { arrange, type Arrangement, type Face } from './arrangement.ts';
import { openEnds, wordPoint } from './chains.ts';
import type { Drawing } from './graph.ts';
import type { Ring } from './loops.ts';
import { findPicked } from './picks.ts';

/** Works inwards from the outlines: shapes are solid, shapes within them are holes, and so on by turns. */
function solidFaces(arrangement: Arrangement): Set<Face> {
  const seen = new Set<Face>();
  const solid = new Set<Face>();
  const beyond = ({ edges }: Ring) =>
    edges.flatMap((edge) => arrangement.across(edge) ?? []).filter((face) => !seen.has(face));
  let rings: readonly Ring[] = arrangement.outlines;
  for (let isSolid = true; rings.length > 0; isSolid = !isSolid) {
    const layer = [...flood(rings.flatMap(beyond), (face) => beyond(face.outer))];
    for (const face of layer) {
      seen.add(face);
      if (isSolid) solid.add(face);
    }
    rings = layer.flatMap(({ holes }) => holes);
  }
  return solid;
}

function nothingEnclosed(curves: Drawing): string {
  const ends = openEnds(curves);
  if (ends.length === 0) return 'The sketch has no closed shape. Draw one first.';
  const places = ends.slice(0, 2).map(wordPoint).join(' and ');
  return `The profile is open: it has loose ends at ${places}. Close the gap.`;
}

/** The picked regions, merged where they are neighbours. With no pick, the whole sketch. */
export function resolveProfile(curves: Drawing, picks: readonly RegionRef[]): Result<Region[]> {
  const arrangement = arrange(curves);
  if (arrangement.faces.length === 0) return fail(nothingEnclosed(curves));
  if (picks.length === 0) return ok(arrangement.merge(solidFaces(arrangement)));
  const picked = allOk(picks.map((pick) => findPicked(curves, pick)));
  return picked.ok ? ok(arrangement.merge(new Set(picked.value.flat()))) : picked;
}
