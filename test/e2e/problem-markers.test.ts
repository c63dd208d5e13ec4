import { describe, expect, it } from 'vitest';
import { loadKernel } from '../../kernel-worker/occt/kernel.ts';
import { blendedHollowCube, importedPart } from '../support/generators/faulty-solids.ts';
import { usePages } from '../support/harnesses/page.ts';
import { findTool } from '../support/harnesses/tools.ts';

describe.skipIf(!findTool('chromium'))('a solid whose faces cross', () => {
  const stage = usePages();

  it('gets its warning without a request, and its places are marked while it is selected', async () => {
    await loadKernel();
    const { user, page } = await stage.open(importedPart(() => blendedHollowCube('chamfer', 4)));
    await user.until(({ model }) => !model.value.report.valid);
    const [{ places, message }] = (await user.built()).features;
    expect(message).toMatch(/intersects itself.* Look near \(/);
    const markers = page.getByRole('img', { name: 'Place of the problem in import' });
    expect(await markers.count()).toBe(0);

    await user.button('import').click();
    await expect.poll(() => markers.count()).toBe(places.length);
    await user.built();
    const { x, y, width, height } = await markers.first().boundingBox();
    const [left, top] = await user.toScreen(places[0]);
    expect(Math.hypot(x + width / 2 - left, y + height / 2 - top)).toBeLessThan(2);
  });
});
