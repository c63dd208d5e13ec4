/** The topology inspector: the counts of each body, and what touches a named face, edge or vertex. */
import { unique } from '../../../shared/collections.ts';
import type { TopoKind, TopoRef } from '../../../shared/history/references.ts';
import type { BodyTopology, Neighbourhood, Topology } from '../../../shared/protocol/topology.ts';
import { isNonManifold, kindOf } from '../features/builder.ts';
import type { Picked } from '../features/context.ts';
import { catalogueOf } from '../naming/catalogue.ts';
import { edgesOf, faceOf } from '../naming/items.ts';
import type { IsBuilt } from '../naming/recognise.ts';
import { nameOf, resolve } from '../naming/resolve.ts';
import type { Edge, Element, Vertex } from '../../occt/elements.ts';
import { namedCells } from '../tessellation/cells.ts';
import { eulerOf } from './euler.ts';
import type { Stage, StyledBody } from './stage.ts';

function bodyTopology(body: StyledBody): BodyTopology {
  const { id, name, kind, shape } = body;
  const manifold = !isNonManifold(body) && shape.edges.every((edge) => shape.facesAt(edge).length <= 2);
  return { id, name, kind, manifold, ...eulerOf(shape, manifold && kindOf(body) === 'solid') };
}

function touching({ body, kind, item }: Picked): Record<TopoKind, readonly Element[]> {
  const { shape } = body;
  const facesOf = (edges: readonly Edge[]) => edges.flatMap((edge) => shape.facesAt(edge));
  if (kind === 'face') {
    const { edges, innerVertices } = faceOf(item);
    return {
      face: facesOf(edges),
      edge: edges,
      vertex: [...edges.flatMap(({ ends }) => ends), ...innerVertices],
    };
  }
  if (kind === 'edge') {
    const { ends } = item.run!;
    return {
      face: facesOf(edgesOf(item)),
      edge: ends.flatMap((end) => shape.edgesAt(end)),
      vertex: ends,
    };
  }
  const vertex = item.elements[0] as Vertex;
  const edges = shape.edgesAt(vertex);
  return {
    face: [...facesOf(edges), ...shape.faces.filter(({ innerVertices }) => innerVertices.includes(vertex))],
    edge: edges,
    vertex: edges.flatMap((edge) => catalogueOf(body, 'edge').itemOf(edge)?.run?.ends ?? []),
  };
}

function neighbourhood(picked: Picked, isBuilt: IsBuilt): Neighbourhood {
  const { body, kind, item } = picked;
  const near = touching(picked);
  const names = (of: TopoKind) => {
    const catalogue = catalogueOf(body, of);
    const items = unique(near[of].flatMap((element) => catalogue.itemOf(element) ?? []));
    return items
      .filter((other) => other !== item)
      .map((other) => catalogue.nameOf(other))
      .sort();
  };
  const walls = kind === 'face' ? item.elements : near.face;
  const cells = namedCells(body, isBuilt).filter(({ faces }) => walls.some((wall) => faces.includes(wall)));
  return {
    kind,
    name: nameOf(picked),
    body: body.id,
    faces: names('face'),
    edges: names('edge'),
    vertices: names('vertex'),
    cells: cells.map(({ cell }) => cell.name),
  };
}

export function inspect(stage: Stage, ref?: TopoRef): Topology {
  const bodies = stage.bodies.map(bodyTopology);
  if (!ref) return { bodies, elements: [] };
  const found = resolve(stage.cached, ref, stage.isBuilt);
  if (typeof found === 'string') return { bodies, resolution: found, elements: [] };
  return {
    bodies,
    resolution: found.length > 1 ? 'split' : 'found',
    elements: found.map((picked) => neighbourhood(picked, stage.isBuilt)),
  };
}
