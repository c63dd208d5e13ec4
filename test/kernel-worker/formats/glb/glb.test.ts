import { validateBytes } from 'gltf-validator';
import { Box3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { describe, expect, it } from 'vitest';
import { writeGlb } from '../../../../kernel-worker/formats/glb/write-glb.ts';
import { ball, box, fromTriangles, named, trianglesOf } from '../../../support/generators/meshes.ts';

describe('writing GLB', () => {
  it('passes the Khronos validator, even with triangles that have no area', async () => {
    const slivers = fromTriangles([
      ...trianglesOf(ball(3)),
      [
        [9, 0, 0],
        [10, 0, 0],
        [11, 0, 0],
      ],
      [
        [9, 0, 0],
        [9, 0, 0],
        [11, 0, 0],
      ],
    ]);
    const { issues } = await validateBytes(
      Uint8Array.from(writeGlb([named(box([1, 2, 3]), 'Größe'), named(slivers)], 'Part')),
    );
    expect(issues).toMatchObject({ numErrors: 0, numWarnings: 0 });
  });

  it('opens in three.js in metres with Y up, named and coloured', async () => {
    const bytes = Uint8Array.from(writeGlb([named(box([10, 20, 30]), 'Lid', '#ff8000')], 'Part'));
    const { scene } = await new GLTFLoader().parseAsync(bytes.buffer, '');
    const { min, max } = new Box3().setFromObject(scene);
    expect([...min, ...max]).toEqual([0, 0, -0.02, 0.01, 0.03, 0].map((value) => expect.closeTo(value, 7)));
    expect(scene.getObjectByName('Lid').material.color.getHexString()).toBe('ff8000');
  });
});
