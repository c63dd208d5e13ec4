/** Welds vertices that are at exactly the same position, in linear time. */
import type { Mesh } from './mesh.ts';

const NEGATIVE_ZERO = 0x80000000 | 0;
const withoutSignOfZero = (bits: number): number => (bits === NEGATIVE_ZERO ? 0 : bits);

/** Round coordinates differ only in their high bits, so the hash mixes those into the low bits. */
function mix(hash: number, bits: number): number {
  const product = Math.imul(hash ^ bits ^ (bits >>> 16), 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** Numbers distinct points in order of first appearance. A point is given as the bits of its three 32-bit floats. */
export class Welder {
  private bits: Int32Array;
  /**
   * An open-addressed hash table that is at most half full. The low bits of a slot are a vertex, counted from 1 so that
   * 0 means empty. The high bits come from the hash, so most vertices that do not match are never read.
   */
  private slots: Int32Array;
  private count = 0;

  constructor(expectedVertices: number) {
    const capacity = 2 ** Math.ceil(Math.log2(expectedVertices + 8));
    this.bits = new Int32Array(3 * capacity);
    this.slots = new Int32Array(2 * capacity);
  }

  get positions(): Float32Array {
    return new Float32Array(this.bits.buffer, 0, 3 * this.count);
  }

  numberOf(xBits: number, yBits: number, zBits: number): number {
    const x = withoutSignOfZero(xBits);
    const y = withoutSignOfZero(yBits);
    const z = withoutSignOfZero(zBits);
    const { bits, slots } = this;
    const mask = slots.length - 1;
    const hash = mix(mix(mix(0, x), y), z);
    let slot = hash & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      if (((slots[slot]! ^ hash) & ~mask) !== 0) continue;
      const vertex = (slots[slot]! & mask) - 1;
      if (bits[3 * vertex] === x && bits[3 * vertex + 1] === y && bits[3 * vertex + 2] === z) return vertex;
    }
    const vertex = this.count++;
    slots[slot] = (hash & ~mask) | (vertex + 1);
    bits[3 * vertex] = x;
    bits[3 * vertex + 1] = y;
    bits[3 * vertex + 2] = z;
    if (3 * this.count === bits.length) this.grow();
    return vertex;
  }

  private grow(): void {
    const { bits, slots } = this;
    this.bits = new Int32Array(2 * bits.length);
    this.slots = new Int32Array(2 * slots.length);
    this.count = 0;
    for (let at = 0; at < bits.length; at += 3) this.numberOf(bits[at]!, bits[at + 1]!, bits[at + 2]!);
  }
}

/** Returns the distinct points. `indices` gives the new index of each original point. */
export function weldPoints(points: Float32Array): Mesh {
  const bits = new Int32Array(points.buffer, points.byteOffset, points.length);
  const indices = new Uint32Array(points.length / 3);
  const welder = new Welder(indices.length);
  for (let i = 0; i < indices.length; i++)
    indices[i] = welder.numberOf(bits[3 * i]!, bits[3 * i + 1]!, bits[3 * i + 2]!);
  return { positions: welder.positions, indices };
}

export function weld(mesh: Mesh): Mesh {
  const { positions, indices: renumbered } = weldPoints(mesh.positions);
  return { positions, indices: mesh.indices.map((vertex) => renumbered[vertex]!) };
}
