/** The model at one point of the history. It finds faces, edges and vertices by name or position. */
import { sortedBy } from '../../../shared/collections.ts';
import { boundsMeet } from '../../../shared/geometry/bounds.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { BodyStyle, History } from '../../../shared/history/history.ts';
import type { TopoKind, TopoRef } from '../../../shared/history/references.ts';
import type { BodyModel } from '../../../shared/protocol/model.ts';
import { kindOf, type Bodies, type Body } from '../features/builder.ts';
import type { Picked } from '../features/context.ts';
import { catalogueOf } from '../naming/catalogue.ts';
import { curveOfRun, placeOf } from '../naming/describe.ts';
import { faceOf } from '../naming/items.ts';
import type { IsBuilt } from '../naming/recognise.ts';
import { everything, facesAt, nameOf, resolve } from '../naming/resolve.ts';
import { elementBounds } from '../../occt/bounds.ts';
import { surfaceOf } from '../../occt/geometry.ts';
import { distanceTo, type Mass } from '../../occt/measure.ts';
import type { PickedElement } from './trace.ts';

export interface StyledBody extends Body {
  readonly kind: BodyModel['kind'];
  /** Its own name if it was given one, or else that of the feature that began it. */
  readonly name: string;
  readonly style: BodyStyle;
}

/** `size` is an area or a length, and `center` its centroid. */
export type MeasuredElement = PickedElement & Mass;

export function describePick(picked: Picked): PickedElement {
  const { body, kind, item } = picked;
  const faces = catalogueOf(body, 'face');
  return {
    kind,
    name: nameOf(picked),
    body: body.id,
    ...placeOf(picked),
    faces: kind === 'face' ? [] : facesAt(item).map((face) => faces.nameOf(faces.itemOf(face)!)),
    ...(kind === 'face' && { surface: surfaceOf(faceOf(item)) }),
    ...(kind === 'edge' && { curve: curveOfRun(item) }),
  };
}

const measured = (picked: Picked): MeasuredElement => ({ ...describePick(picked), ...picked.item.mass() });

/** Like its shapes, a stage is valid until the next build. */
export class Stage {
  readonly bodies: readonly StyledBody[];
  readonly isBuilt: IsBuilt;
  /** The same bodies as the cache holds them, under which their names and meshes are remembered. */
  readonly cached: readonly Body[];

  constructor(history: History, bodies: Bodies, isBuilt: IsBuilt) {
    this.cached = [...bodies.values()];
    this.isBuilt = isBuilt;
    this.bodies = this.cached.map((body) => {
      const style = Object.hasOwn(history.bodies, body.id) ? history.bodies[body.id]! : {};
      const name = style.name ?? history.features.find(({ id }) => id === body.id)?.name ?? body.id;
      return { ...body, kind: kindOf(body), name, style };
    });
  }

  /** In the order of their names. */
  elements(kind: TopoKind): MeasuredElement[] {
    return sortedBy(everything(this.cached, kind), nameOf).map(measured);
  }

  /** Every piece that a reference means; none if it is lost or ambiguous. */
  resolve(ref: TopoRef): MeasuredElement[] {
    const found = resolve(this.cached, ref, this.isBuilt);
    return typeof found === 'string' ? [] : found.map(measured);
  }

  /** Everything of a kind that comes within `reach` millimetres of a point, nearest first. */
  locate(kind: TopoKind, point: Vec3, reach = 1e-4): (MeasuredElement & { readonly distance: number })[] {
    const distanceOf = ({ item }: Picked) => {
      const near = item.elements.filter((element) =>
        boundsMeet(elementBounds(element), [point, point], reach),
      );
      return Math.min(...near.map((element) => distanceTo(element, point)));
    };
    const hits = everything(this.cached, kind)
      .map((picked) => ({ picked, distance: distanceOf(picked) }))
      .filter(({ distance }) => distance <= reach)
      .map(({ picked, distance }) => ({ ...measured(picked), distance }));
    return sortedBy(
      sortedBy(hits, ({ name }) => name),
      ({ distance }) => distance,
    );
  }
}
