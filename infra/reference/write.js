/** Writes docs/reference. A test fails until this is run after a change to a schema or a route. */
import { writeFile } from 'node:fs/promises';
import { referencePages } from './pages.js';

for (const { path, text } of await referencePages()) await writeFile(path, text);
