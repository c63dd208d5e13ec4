import { expect, it } from 'vitest';
import { hiddenLines } from '../../../kernel-worker/occt/hidden-lines.ts';
import { viewFrames } from '../../../shared/drawing/views.ts';
import { regenerator } from '../../support/harnesses/build.ts';
import { randomPart } from '../../support/generators/random-parts.ts';

const SHAFT_WITH_FREEFORM_EDGES = 4;

it('does not shatter the freeform edges of a shaft that is seen from its end', () => {
  const [{ shape }] = regenerator.build({ history: randomPart(SHAFT_WITH_FREEFORM_EDGES), files: {} }).bodies;
  const { visible, hidden } = hiddenLines([shape], viewFrames.right).value;
  expect(visible.length).toBeGreaterThan(0);
  expect(visible.length + hidden.length).toBeLessThan(5 * shape.edges.length);
});
