import { expect, it } from 'vitest';
import { destroy } from '../../../kernel-worker/occt/destroy.ts';
import { loadKernel, oc } from '../../../kernel-worker/occt/kernel.ts';

await loadKernel();

const ROUNDS = 20_000;

/** The allocator hands freed memory out again, so objects that are freed in turn share the addresses of a few pages. */
function addressesUsed(create) {
  const addresses = new Set();
  for (let round = 0; round < ROUNDS; round++) {
    const handle = create();
    addresses.add(
      Object.values(handle[Object.getOwnPropertyNames(handle)[0]]).find((value) => typeof value === 'number'),
    );
    destroy(handle);
  }
  return addresses.size;
}

it.each([
  ['a point', () => new oc.gp_Pnt(1, 2, 3)],
  ['a shape', () => new oc.TopoDS_Compound()],
  ['a builder', () => new oc.BRepPrimAPI_MakeBox(1, 2, 3)],
  ['a list', () => new oc.NCollection_List_TopoDS_Shape()],
  ['a counted object', () => new oc.BRepAdaptor_Surface()],
])('gives back the memory of %s', (_name, create) => {
  expect(addressesUsed(create)).toBeLessThan(ROUNDS / 2);
});
