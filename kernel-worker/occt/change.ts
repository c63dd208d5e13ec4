/** The result of an operation, with the history of each input element. It is valid until the open scope closes. */
import type { BRepBuilderAPI_MakeShape, TopoDS_Shape } from 'replicad-opencascadejs';
import { unique } from '../../shared/collections.ts';
import { Face, type Element } from './elements.ts';
import { own, Scope } from './scope.ts';
import { Shape } from './shape.ts';
import { explore, takeList } from './values.ts';

export interface Change {
  readonly shape: Shape;
  /** True if faces may have moved. */
  readonly displaces?: boolean;
  /** If faces were merged, this holds the pieces of each cut face just before the merge. */
  readonly pieces?: ReadonlyMap<Face, readonly Face[]>;
  /** Returns the element itself if it is unchanged, its pieces if it was split, and nothing if it was removed. */
  imagesOf<E extends Element>(element: E): E[];
  /** Returns the new faces that were generated from the element, such as the blend of an edge. */
  facesFrom(element: Element): Face[];
}

/** The faces of `shape` that lie in the given parts of it. */
export const facesIn = (shape: Shape, parts: readonly TopoDS_Shape[]): Face[] =>
  parts
    .flatMap((part) => (part.IsNull() ? [] : explore(part, 'FACE')))
    .flatMap((handle) => (shape.find(handle) as Face | undefined) ?? []);

export function changeBy(
  builder: BRepBuilderAPI_MakeShape,
  shape = Shape.of(own(builder.Shape())),
  modified = (handle: TopoDS_Shape) => takeList(builder.Modified(handle)),
): Change {
  return {
    shape,
    imagesOf<E extends Element>(element: E): E[] {
      if (shape.has(element)) return [element];
      using _scope = new Scope();
      const images = [element.handle, ...modified(element.handle)].flatMap(
        (handle) => shape.find(handle) ?? [],
      );
      return unique(images).filter((image) => image instanceof Face === element instanceof Face) as E[];
    },
    facesFrom(element) {
      using _scope = new Scope();
      return facesIn(shape, takeList(builder.Generated(element.handle)));
    },
  };
}

export const piecesIn = (change: Change, inputs: readonly Shape[]): Map<Face, Face[]> =>
  new Map(
    inputs
      .flatMap(({ faces }) => faces)
      .filter((face) => !change.shape.has(face))
      .map((face) => [face, change.imagesOf(face)]),
  );

/** A change that modifies nothing. It selects part of a shape, or puts several shapes side by side. */
export const selection = (shape: Shape): Change => ({
  shape,
  imagesOf: <E extends Element>(element: E) => [shape.find(element.handle) ?? []].flat() as E[],
  facesFrom: () => [],
});
