/**
 * The oracle for the parts in surface-parts.ts. It identifies a face by the equation that its mesh satisfies, and an edge
 * or a vertex by the faces that meet there. Zones tell the pieces of one surface apart. It reads no persistent name.
 */
import { groupBy, leastBy, range, unique } from '../../../../shared/collections.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';

/** Millimetres. The points of a mesh are rounded to a micrometre. */
const ON_SURFACE = 3e-3;
/** Millimetres between the points that are tested for their zone. Every zone is wider than this. */
const SAMPLE_STEP = 2;

const pointsAlong = ([from, to]) => {
  const steps = Math.ceil(v3.distance(from, to) / SAMPLE_STEP) || 1;
  return range(steps + 1).map((step) => v3.lerp(from, to, step / steps));
};

const sharesEveryZone = (a, b) =>
  a.zones.every((values, index) => values.some((value) => b.zones[index].includes(value)));

export class SurfaceOracle {
  /** `toPart` takes a point of the model back to where it was before the part was moved. */
  constructor({ surfaces, zones }, toPart) {
    Object.assign(this, { surfaces, zones, toPart });
  }

  /** All corners of a flat disc also lie on a cylinder, so a point inside the face decides between them. */
  labelOf({ segments, point }) {
    const corners = segments.map(([from]) => this.toPart(from));
    const fitting = Object.entries(this.surfaces).filter(([, distance]) =>
      corners.every((corner) => Math.abs(distance(corner)) < ON_SURFACE),
    );
    return leastBy(fitting, ([, distance]) => Math.abs(distance(this.toPart(point))))?.[0];
  }

  /** Each element has `segments`, the lines of its mesh, and `faces`, the face elements that it lies on. */
  survey(elements) {
    const faces = elements.filter(({ kind }) => kind === 'face');
    const labels = new Map(faces.map((face) => [face, this.labelOf(face)]));
    const identify = (element) => {
      const surfaces = element.faces.map((face) => labels.get(face)).sort();
      const key = `${element.kind}: ${surfaces.join(', ')}`;
      const points = element.segments.flatMap(pointsAlong).map(this.toPart);
      const zones = this.zones
        .filter(({ on, except }) => on.test(surfaces.join()) && !except?.test(surfaces.join()))
        .map(({ at }) => unique(points.flatMap(at)));
      return { key, zones };
    };
    const identities = new Map(elements.map((element) => [element, identify(element)]));
    const byKey = groupBy(identities.values(), ({ key }) => key);
    const successorsOf = (picked) =>
      new Set(byKey.get(picked.key)?.filter((other) => sharesEveryZone(picked, other)));
    const isExpectedSolid =
      [...labels.values()].every(Boolean) &&
      [...identities.values()].every((identity) => successorsOf(identity).size === 1);
    return { identities, successorsOf, isExpectedSolid };
  }
}
