/** Walks a VRML 1.0 scene, where a node affects all that come after it, up to the end of its separator. */
import { ZERO, type Vec3 } from '../../../shared/geometry/vec3.ts';
import { Instance } from './instance.ts';
import * as placements from './placement.ts';
import type { Scene } from './scene.ts';
import * as shapes from './shapes.ts';

export interface State {
  readonly placement: placements.Placement;
  readonly points: readonly Vec3[];
  readonly clockwise: boolean;
}

const ALL_CHILDREN = -3;
const SEPARATORS = new Set(['Separator', 'WWWAnchor', 'LOD']);

function polygonsOf(node: Instance, state: State): shapes.Polygon[] {
  switch (node.type) {
    case 'Cube':
      return shapes.box([node.number('width', 2), node.number('height', 2), node.number('depth', 2)]);
    case 'Sphere':
      return shapes.sphere(node.number('radius', 1));
    case 'Cone':
    case 'Cylinder': {
      const parts = node.text('parts', 'ALL');
      return shapes.round(node, (part) => parts.includes('ALL') || parts.includes(part.toUpperCase()));
    }
    case 'IndexedFaceSet': {
      const polygons = shapes.faceSet(node, state.points);
      return state.clockwise ? shapes.reversed(polygons) : polygons;
    }
    default:
      return [];
  }
}

function stateAfter(node: Instance, state: State): State {
  const moved = (by: placements.Placement) => ({
    ...state,
    placement: placements.compose(state.placement, by),
  });
  switch (node.type) {
    case 'Transform':
      return moved(placements.transformOf(node, 'scaleFactor'));
    case 'MatrixTransform':
      return moved(placements.matrixOf(node));
    case 'Translation':
      return moved(placements.translation(node.tuple('translation', ZERO)));
    case 'Rotation':
      return moved(placements.rotation(node.tuple('rotation', placements.NO_ROTATION)));
    case 'Scale':
      return moved(placements.scaling(node.tuple('scaleFactor', [1, 1, 1])));
    case 'Coordinate3':
      return { ...state, points: node.points('point') };
    case 'ShapeHints':
      return { ...state, clockwise: node.text('vertexOrdering', '') === 'CLOCKWISE' };
    default:
      return state;
  }
}

function shownChildren(node: Instance): Instance[] {
  const children = node.node.children.map((child) => new Instance(child));
  if (node.type === 'LOD') return children.slice(0, 1);
  const chosen = node.type === 'Switch' ? node.number('whichChild', -1) : ALL_CHILDREN;
  if (chosen === ALL_CHILDREN) return children;
  return children[chosen] ? [children[chosen]] : [];
}

export function walkVrml1(nodes: readonly Instance[], before: State, scene: Scene, depth = 0): State {
  return nodes.reduce((state, node) => {
    scene.enter(node, depth);
    scene.spend(node.numbers('point').length);
    scene.add(polygonsOf(node, state), state.placement);
    const after = walkVrml1(shownChildren(node), stateAfter(node, state), scene, depth + 1);
    if (SEPARATORS.has(node.type)) return state;
    return node.type === 'TransformSeparator' ? { ...after, placement: state.placement } : after;
  }, before);
}
