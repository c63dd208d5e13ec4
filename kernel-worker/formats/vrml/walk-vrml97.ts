/** Walks a VRML 97 scene, where a node affects only its own children. */
import { extrusion } from './extrusion.ts';
import type { Instance } from './instance.ts';
import { compose, transformOf, type Placement } from './placement.ts';
import type { Scene } from './scene.ts';
import * as shapes from './shapes.ts';

function polygonsOf(node: Instance, scene: Scene): shapes.Polygon[] {
  const wound = (polygons: shapes.Polygon[]) => (node.isOn('ccw') ? polygons : shapes.reversed(polygons));
  switch (node.type) {
    case 'Box':
      return shapes.box(node.tuple('size', [2, 2, 2]));
    case 'Sphere':
      return shapes.sphere(node.number('radius', 1));
    case 'Cone':
    case 'Cylinder':
      return shapes.round(node, (part) => node.isOn(part));
    case 'IndexedFaceSet': {
      const points = node.nodes('coord')[0]?.points('point');
      scene.spend(points?.length ?? 0);
      return points ? wound(shapes.faceSet(node, points)) : [];
    }
    case 'Extrusion':
      return wound(extrusion(node));
    case 'ElevationGrid':
      return wound(shapes.elevationGrid(node));
    default:
      return [];
  }
}

function shownChildren(node: Instance): Instance[] {
  switch (node.type) {
    case 'Shape':
      return node.nodes('geometry');
    case 'Switch': {
      const chosen = node.nodes('choice')[node.number('whichChoice', -1)];
      return chosen ? [chosen] : [];
    }
    case 'LOD':
      return node.nodes('level').slice(0, 1);
    default:
      return node.nodes('children');
  }
}

export function walkVrml97(nodes: readonly Instance[], placement: Placement, scene: Scene, depth = 0): void {
  for (const node of nodes) {
    scene.enter(node, depth);
    scene.add(polygonsOf(node, scene), placement);
    const inner = node.type === 'Transform' ? compose(placement, transformOf(node, 'scale')) : placement;
    walkVrml97(shownChildren(node), inner, scene, depth + 1);
  }
}
