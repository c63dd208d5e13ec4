import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { referencePages } from '../../infra/reference/pages.js';

test('docs/reference matches the schemas and the routes', async () => {
  for (const { path, text } of await referencePages())
    expect(readFileSync(path, 'utf8'), 'Run "npm run reference".').toBe(text);
});
