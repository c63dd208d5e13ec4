/** The OpenAPI document and the licence notices that the server serves. */
import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { createApp } from '../../../server/http/app.ts';
import { describedRoutes } from '../../../server/http/openapi.ts';
import { inPackage } from '../../../server/package-root.ts';
import { block } from '../../support/generators/histories.ts';
import { startTestServer } from '../../support/harnesses/server.ts';

const server = await startTestServer();
afterAll(() => server.stop());

const document = await (await fetch(`${server.url}/api/openapi.json`)).json();
const { routes } = createApp({}, {}, {});

test('the document has every route of the API', () => {
  const served = routes
    .filter(({ method, path }) => method !== 'ALL' && !['/', '/*', '/r/:id'].includes(path))
    .map(({ method, path }) => `${method.toLowerCase()} ${path.replaceAll(/:(\w+)/g, '{$1}')}`);
  const documented = Object.entries(document.paths).flatMap(([path, operations]) =>
    Object.keys(operations).map((method) => `${method} ${path}`),
  );
  expect(new Set(documented)).toEqual(new Set(served));
});

test('the document gives the role, the query and the parameters of a feature', () => {
  const { security, parameters, requestBody } = document.paths['/api/rooms/{id}/features'].post;
  expect(security).toEqual([{ roomKey: ['edit'] }]);
  expect(parameters).toMatchObject([
    { name: 'id', in: 'path', required: true },
    { name: 'before', in: 'query', required: false },
  ]);
  expect(requestBody.content['application/json'].schema.oneOf).toContainEqual({
    $ref: '#/components/schemas/feature.box',
  });
  const { required, properties } = document.components.schemas['feature.box'];
  expect(required).toEqual(['type', 'length', 'width', 'height']);
  expect(properties.operation).toMatchObject({ title: 'Result', default: 'add' });
});

test('each answer has the documented fields and no others', async () => {
  const room = await server.createRoom(block());
  const readable = describedRoutes(routes).filter(({ method, answer }) => method === 'GET' && answer?.parse);
  expect(readable.length).toBeGreaterThan(5);
  for (const { path, answer } of readable) {
    const response = await fetch(server.url + path.replace(':id', room.id).replace(':format', 'step'), {
      headers: { authorization: `Bearer ${room.keys.owner}` },
    });
    const json = await response.json();
    expect(answer.parse(json), path).toEqual(json);
  }
});

test('the licence notices cover every package that the page imports', async () => {
  const packages = readdirSync(inPackage('client'), { recursive: true })
    .filter((path) => path.endsWith('.ts'))
    .flatMap((path) => [
      ...readFileSync(inPackage(`client/${path}`), 'utf8').matchAll(
        /^import (?!type)[^;]*from '((?:@[\w-]+\/)?\w[\w-]*)/gm,
      ),
    ])
    .map(([, name]) => name);
  expect(packages).toContain('three');
  const notices = (await (await fetch(`${server.url}/licences.txt`)).text()).split(/^## /m);
  for (const name of new Set(packages))
    expect(
      notices.find((notice) => notice.startsWith(`${name} - `)),
      name,
    ).toMatch(/copyright/i);
});
