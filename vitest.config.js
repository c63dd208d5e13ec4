import { defineConfig } from 'vitest/config';

/** `npm run test:quick` runs these. They need no build and no outside program. */
const QUICK = [
  'test/{infra,shared}/**/*.test.ts',
  'test/client/ui/*.test.ts',
  'test/kernel-worker/modelling/features/{closed-forms,interplay,placement}.test.ts',
  'test/kernel-worker/modelling/naming/references.test.ts',
  'test/kernel-worker/modelling/regeneration/examples.test.ts',
  'test/kernel-worker/modelling/sketch/solver.test.ts',
];
const BROWSER = ['test/e2e/!(install).test.ts', 'test/client/!(ui)/*.test.ts'];

const project = (name, options) => ({ extends: true, test: { name, ...options } });

export default defineConfig({
  // Node 20 has no `using` declarations, so they are lowered.
  oxc: { target: 'node20' },
  test: {
    // These catch hangs. Speed is measured by the benchmarks, never by a test.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 60_000 } },
    maxWorkers: 2,
    projects: [
      project('quick', { include: QUICK }),
      project('full', { include: ['test/**/*.test.ts'], exclude: [...QUICK, ...BROWSER] }),
      // Only a browser test gets a second try. Any other test that fails once has found a fault.
      project('browser', { include: BROWSER, retry: process.env.CI === 'true' ? 1 : 0 }),
    ],
  },
});
