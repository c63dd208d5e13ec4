/** Writes STL in millimetres, in either of its forms. */
import * as v3 from '../../../shared/geometry/vec3.ts';
import { encodeText } from '../../../shared/text.ts';
import { floatText } from '../../mesh/float-text.ts';
import { areaVector, joinMeshes, triangleAt, triangleCount } from '../../mesh/mesh.ts';
import type { NamedMesh } from '../../mesh/model-meshes.ts';
import { COUNT_OFFSET, FACET_BYTES, FIRST_FACET } from './layout.ts';

/** It must not begin with "solid", which some readers take to mean text. */
const HEADER = 'Inksolid binary STL, UNITS=mm';

export function writeBinaryStl(bodies: readonly NamedMesh[]): Uint8Array {
  const mesh = joinMeshes(bodies.map((body) => body.mesh));
  const bytes = new Uint8Array(FIRST_FACET + FACET_BYTES * triangleCount(mesh));
  const view = new DataView(bytes.buffer);
  bytes.set(encodeText(HEADER.padEnd(COUNT_OFFSET)));
  view.setUint32(COUNT_OFFSET, triangleCount(mesh), true);
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    const corners = triangleAt(mesh, triangle);
    let at = FIRST_FACET + FACET_BYTES * triangle;
    for (const vector of [v3.normalize(areaVector(corners)), ...corners])
      for (let axis = 0; axis < 3; axis++, at += 4) view.setFloat32(at, vector[axis]!, true);
  }
  return bytes;
}

/** All the bodies go in one solid, because many readers stop at the end of the first. */
export function writeAsciiStl(bodies: readonly NamedMesh[], name: string): Uint8Array {
  const mesh = joinMeshes(bodies.map((body) => body.mesh));
  const plainName = name.replace(/[^\w.-]+/g, '_');
  const text = (vector: v3.Vec3) => vector.map((value) => floatText(Math.fround(value))).join(' ');
  const pieces = [encodeText(`solid ${plainName}\n`)];
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    const corners = triangleAt(mesh, triangle);
    const normal = text(v3.normalize(areaVector(corners)));
    const vertices = corners.map((corner) => `    vertex ${text(corner)}\n`).join('');
    pieces.push(Buffer.from(`facet normal ${normal}\n  outer loop\n${vertices}  endloop\nendfacet\n`));
  }
  pieces.push(encodeText(`endsolid ${plainName}\n`));
  return Buffer.concat(pieces);
}
