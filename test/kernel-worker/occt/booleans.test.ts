/** The kernel is made to give valid but wrong results, which the checks on a boolean must refuse. */
import { afterEach, expect, it } from 'vitest';
import { oc } from '../../../kernel-worker/occt/kernel.ts';
import { own } from '../../../kernel-worker/occt/scope.ts';
import { toList, toPoint } from '../../../kernel-worker/occt/values.ts';
import { block, feature, originPlane } from '../../support/generators/histories.ts';
import { attemptBuild, reportOn } from '../../support/harnesses/build.ts';

const { BRepAlgoAPI_Fuse, BRepAlgoAPI_Cut, BRepAlgoAPI_Common } = oc;
afterEach(() => void Object.assign(oc, { BRepAlgoAPI_Fuse, BRepAlgoAPI_Cut, BRepAlgoAPI_Common }));

/** A builder that works with a far-away box, whatever tools it is given. */
const ignoringTools = (Builder) =>
  function () {
    const builder = new Builder();
    const box = own(new oc.BRepPrimAPI_MakeBox(toPoint([500, 0, 0]), 10, 10, 10));
    builder.SetTools(toList([{ handle: own(box.Shape()) }]));
    return Object.assign(builder, { SetTools() {} });
  };

it.each([
  ['an addition that loses the body', 'add', 1, { BRepAlgoAPI_Fuse: BRepAlgoAPI_Common }],
  ['a cut that removes too much', 'cut', 2, { BRepAlgoAPI_Cut: BRepAlgoAPI_Common }],
  ['an intersection that is too large', 'intersect', 3, { BRepAlgoAPI_Common: BRepAlgoAPI_Fuse }],
  ['a cut that ignores its tool', 'cut', 4, { BRepAlgoAPI_Cut: ignoringTools(BRepAlgoAPI_Cut) }],
  [
    'an intersection that ignores its tool',
    'intersect',
    5,
    { BRepAlgoAPI_Common: ignoringTools(BRepAlgoAPI_Common) },
  ],
])('refuses %s, and says where', (_what, operation, y, faultyKernel) => {
  Object.assign(oc, faultyKernel);
  const sizes = { length: 10, width: 10, height: 10, x: 98, y: 20 + y, z: 12 };
  const built = attemptBuild(
    ...block(),
    feature('box', 'tool', { support: originPlane('XY'), operation, ...sizes }),
  );
  expect(reportOn(built, 'tool')).toMatchObject({
    status: 'error',
    message: expect.stringContaining('could not be combined'),
  });
  expect(built.report.volume).toBeCloseTo(120000);
  const [[x]] = built.model().remedies.tool.places;
  expect(Math.abs(x - 98)).toBeLessThanOrEqual(5);
});
