import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { elementBounds, isBoundedByEdges } from '../../../kernel-worker/occt/bounds.ts';
import { oc } from '../../../kernel-worker/occt/kernel.ts';
import { own, Scope } from '../../../kernel-worker/occt/scope.ts';
import { Shape } from '../../../kernel-worker/occt/shape.ts';
import { takeVec3, toAxis } from '../../../kernel-worker/occt/values.ts';
import { inPackage } from '../../../server/package-root.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import { readPartFile } from '../../../shared/history/part-file.ts';
import { buildHistory } from '../../support/harnesses/build.ts';
import { seededRandom } from '../../support/generators/random.ts';

function searchedBounds({ handle }) {
  const box = own(new oc.Bnd_Box());
  oc.BRepBndLib.AddOptimal(handle, box, false, false);
  return [takeVec3(box.CornerMin()), takeVec3(box.CornerMax())];
}

function turnedAtRandom({ handle }, random) {
  const direction = v3.normalize([0, 0, 0].map(() => random.between(-1, 1)));
  const turn = own(new oc.gp_Trsf());
  turn.SetRotation(toAxis({ origin: v3.ZERO, direction }), random.between(0, 6));
  return Shape.of(own(own(new oc.BRepBuilderAPI_Transform(handle, turn, true, false)).Shape()));
}

describe('the bounds of a round face', () => {
  it("are those that the kernel's search finds, whichever way it is turned", () => {
    const { history } = readPartFile(readFileSync(inPackage('examples/enclosure.inksolid'), 'utf8'));
    const [{ shape }] = buildHistory(history).bodies;
    using _scope = new Scope();
    const corners = Shape.compound(shape.faces.filter(isBoundedByEdges));
    const lune = Shape.of(own(own(new oc.BRepPrimAPI_MakeSphere(5, 1)).Shape()));
    const random = seededRandom(1);
    const turned = [corners, corners, corners, lune, lune, lune].map((each) => turnedAtRandom(each, random));
    const faces = [corners, lune, ...turned].flatMap((each) => each.faces);
    expect(corners.faces).toHaveLength(8);
    expect(new Set(turned[0].faces.map(isBoundedByEdges)).size).toBe(2);
    for (const face of faces) {
      const expected = searchedBounds(face).flat();
      expect(elementBounds(face).flat()).toEqual(expected.map((value) => expect.closeTo(value, 5)));
    }
  });
});
