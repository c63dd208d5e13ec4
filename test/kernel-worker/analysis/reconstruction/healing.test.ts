import { expect, it } from 'vitest';
import { closeGaps } from '../../../../kernel-worker/analysis/reconstruction/healing.ts';
import { line } from '../../../support/generators/histories.ts';

it('joins a tangent line to the end of its arc, not to where it grazes the arc', () => {
  const nose = { kind: 'arc', center: [0, 0], start: [0, -2.5], end: [0, 2.5] };
  const side = line([-8, 2.4997], [0, 2.4997]);
  const [healed] = closeGaps(
    [side, nose].map((curve) => ({ curve, style: 'visible' })),
    0.2,
  );
  expect(healed.curve.end).toEqual(nose.end);
});
