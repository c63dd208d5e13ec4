import { expect, test } from 'vitest';
import { folderFaults } from '../../infra/folder-rules.js';

const importing = (...paths) => paths.map((path) => `import { x } from '${path}';`).join('\n');

test('imports that go one way pass, also between a folder and its own subfolders', () => {
  expect(
    folderFaults({
      'client/scene/a.ts': importing('../room/b.ts', '../ui/c.ts', './parts/d.ts'),
      'client/scene/parts/d.ts': importing('../e.ts'),
      'client/room/b.ts': importing('../ui/c.ts'),
    }),
  ).toEqual([]);
});

test('a cycle of three folders is reported once, though no two files form a cycle', () => {
  const faults = folderFaults({
    'shared/a/one.ts': importing('../b/two.ts'),
    'shared/b/deep/three.ts': "import type { T } from '../../c/four.ts';",
    'shared/c/five.ts': "const load = () => import('../a/six.ts');",
  });
  expect(faults).toEqual([expect.stringMatching(/a\/one\.ts.*b\/deep\/three\.ts.*c\/five\.ts/)]);
});

test('only the registry imports a format', () => {
  const faults = folderFaults({
    'kernel-worker/formats/registry/import.ts': importing('../stl/read.ts', '../dxf/read.ts'),
    'kernel-worker/formats/stl/read.ts': importing('../common/bytes.ts', '../dxf/tags.ts'),
  });
  expect(faults).toEqual([expect.stringMatching(/Only the registry.*stl\/read\.ts.*dxf\/tags\.ts/)]);
});
