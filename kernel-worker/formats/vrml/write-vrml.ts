/** Writes VRML 97 or 1.0 in metres, with one indexed, coloured shape for each body. The axes are not changed. */
import { formatNumber } from '../../../shared/geometry/units.ts';
import { encodeText } from '../../../shared/text.ts';
import { floatText } from '../../mesh/float-text.ts';
import { triangleCount, vertexAt, vertexCount, type Mesh } from '../../mesh/mesh.ts';
import { channelsOf, type NamedMesh } from '../../mesh/model-meshes.ts';

const METRES_POWER = -3;
/** Viewers shade smoothly across edges with a smaller angle than this, in radians. */
const CREASE_ANGLE = 0.5;

const listed = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => `      ${line(index)}`).join(',\n');

function pointLines(mesh: Mesh): string {
  const line = (vertex: number) => vertexAt(mesh, vertex).map((value) => floatText(value, METRES_POWER));
  return listed(vertexCount(mesh), (vertex) => line(vertex).join(' '));
}

function faceLines(mesh: Mesh): string {
  const line = (triangle: number) => mesh.indices.subarray(3 * triangle, 3 * triangle + 3).join(', ');
  return listed(triangleCount(mesh), (triangle) => `${line(triangle)}, -1`);
}

const colorText = (color: string): string =>
  channelsOf(color)
    .map((channel) => formatNumber(channel, 4))
    .join(' ');

/** Returns a body's node name. The number makes it different from other names and from every keyword. */
const nodeName = (name: string, index: number): string =>
  `${name.replace(/\W+/g, '_').replace(/^\d/, '_$&')}_${index + 1}`;

const shape97 = (
  { name, color, mesh }: NamedMesh,
  index: number,
): string => `DEF ${nodeName(name, index)} Shape {
  appearance Appearance { material Material { diffuseColor ${colorText(color)} } }
  geometry IndexedFaceSet {
    creaseAngle ${CREASE_ANGLE}
    coord Coordinate { point [
${pointLines(mesh)}
    ] }
    coordIndex [
${faceLines(mesh)}
    ]
  }
}
`;

const shape1 = (
  { name, color, mesh }: NamedMesh,
  index: number,
): string => `  DEF ${nodeName(name, index)} Separator {
    Material { diffuseColor ${colorText(color)} }
    Coordinate3 { point [
${pointLines(mesh)}
    ] }
    IndexedFaceSet { coordIndex [
${faceLines(mesh)}
    ] }
  }
`;

export const writeVrml97 = (bodies: readonly NamedMesh[]): Uint8Array =>
  encodeText(`#VRML V2.0 utf8\n# Written by Inksolid, in metres.\n${bodies.map(shape97).join('')}`);

export const writeVrml1 = (bodies: readonly NamedMesh[]): Uint8Array =>
  encodeText(`#VRML V1.0 ascii
# Written by Inksolid, in metres.
Separator {
  ShapeHints { vertexOrdering COUNTERCLOCKWISE creaseAngle ${CREASE_ANGLE} }
${bodies.map(shape1).join('')}}
`);
