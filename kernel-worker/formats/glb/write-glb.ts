/** Writes binary glTF, with one named, coloured node for each body. The format uses metres, and Y points up. */
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { encodeText } from '../../../shared/text.ts';
import { boundsOf, moveVertices, vertexCount, withoutCollapsed } from '../../mesh/mesh.ts';
import { channelsOf, type NamedMesh } from '../../mesh/model-meshes.ts';
import { shade } from '../../mesh/shading.ts';

const FILE_HEADER_BYTES = 12;
const GLTF_VERSION = 2;
const gl = { FLOAT: 5126, UNSIGNED_INT: 5125, ARRAY_BUFFER: 34962, ELEMENT_ARRAY_BUFFER: 34963 };

const toGltfSpace = ([x, y, z]: Vec3): Vec3 => [x / 1000, z / 1000, -y / 1000];

/** Colours on screen are sRGB, and glTF's are linear. */
const toLinear = (channel: number): number =>
  channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;

const bytesOf = (array: Float32Array | Uint32Array): Uint8Array =>
  new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

function uint32(value: number): Uint8Array {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value);
  return bytes;
}

/** Returns a chunk, padded to a multiple of four bytes. Only the JSON chunk needs padding, and it must be spaces. */
function chunk(type: string, content: Uint8Array): Uint8Array {
  const padding = encodeText(' '.repeat(-content.length & 3));
  return Buffer.concat([uint32(content.length + padding.length), encodeText(type), content, padding]);
}

export function writeGlb(bodies: readonly NamedMesh[], name: string): Uint8Array {
  const arrays: Uint8Array[] = [];
  const bufferViews: object[] = [];
  const accessors: object[] = [];
  let byteLength = 0;

  function store(array: Float32Array | Uint32Array, target: number, description: object): number {
    arrays.push(bytesOf(array));
    bufferViews.push({ buffer: 0, byteOffset: byteLength, byteLength: array.byteLength, target });
    byteLength += array.byteLength;
    return accessors.push({ bufferView: bufferViews.length - 1, ...description }) - 1;
  }

  const meshes = bodies.map((body, material) => {
    const mesh = shade(moveVertices(withoutCollapsed(body.mesh), toGltfSpace));
    const [min, max] = boundsOf(mesh);
    const vectors = { componentType: gl.FLOAT, type: 'VEC3', count: vertexCount(mesh) };
    const corners = { componentType: gl.UNSIGNED_INT, type: 'SCALAR', count: mesh.indices.length };
    const attributes = {
      POSITION: store(mesh.positions, gl.ARRAY_BUFFER, { ...vectors, min, max }),
      NORMAL: store(mesh.normals, gl.ARRAY_BUFFER, vectors),
    };
    const indices = store(mesh.indices, gl.ELEMENT_ARRAY_BUFFER, corners);
    return { name: body.name, primitives: [{ attributes, indices, material }] };
  });

  const gltf = {
    asset: { version: '2.0', generator: 'Inksolid' },
    scene: 0,
    scenes: [{ name, nodes: [...bodies.keys()] }],
    nodes: bodies.map((body, mesh) => ({ name: body.name, mesh })),
    materials: bodies.map((body) => ({
      name: body.name,
      pbrMetallicRoughness: {
        baseColorFactor: [...channelsOf(body.color).map(toLinear), 1],
        metallicFactor: 0,
        roughnessFactor: 0.6,
      },
    })),
    meshes,
    accessors,
    bufferViews,
    buffers: [{ byteLength }],
  };
  const chunks = Buffer.concat([
    chunk('JSON', encodeText(JSON.stringify(gltf))),
    chunk('BIN\0', Buffer.concat(arrays)),
  ]);
  return Buffer.concat([
    encodeText('glTF'),
    uint32(GLTF_VERSION),
    uint32(FILE_HEADER_BYTES + chunks.length),
    chunks,
  ]);
}
