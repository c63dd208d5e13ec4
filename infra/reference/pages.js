/** The pages of docs/reference, generated from the feature schemas and the routes. */
import { format, resolveConfig } from 'prettier';
import { createApp } from '../../server/http/app.ts';
import { describedRoutes } from '../../server/http/openapi.ts';
import { inPackage } from '../../server/package-root.ts';
import { featureTypes, fieldsOf } from '../../shared/history/feature.ts';

const GENERATED = '`npm run reference` generates this page from the source, so do not edit it.';
const ROOM = '/api/rooms/:id';

const code = (text) => `\`${text}\``;
const row = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
const table = (head, rows) => [head, head.map(() => '-'), ...rows].map(row).join('\n');

const MEASURES = { length: 'Length', angle: 'Angle', number: 'Number' };
const RANGES = { any: '', positive: ', above 0', nonNegative: ', 0 or more', count: ', whole, 1 or more' };

function valuesOf(field) {
  switch (field.control) {
    case 'quantity': {
      const limit = field.max && field.measure !== 'length' ? `, up to ${field.max}` : '';
      return MEASURES[field.measure] + RANGES[field.range] + limit;
    }
    case 'choice':
      return Object.keys(field.options).map(code).join(', ');
    case 'toggle':
      return '`true`, `false`';
    case 'pick':
      return `${field.many ? 'References' : 'One reference'}: ${field.of}`;
    default:
      return field.keyed ? 'Entries by id' : 'Data';
  }
}

function defaultOf(schema) {
  const { success, data } = schema.safeParse(undefined);
  if (!success) return 'Required';
  if (data === undefined) return 'Optional';
  return code(typeof data === 'string' ? data : JSON.stringify(data));
}

const conditionOf = ({ when = {} }) =>
  Object.entries(when)
    .map(
      ([key, values]) =>
        `${code(key)} is ${values.map((value) => (value === undefined ? 'left out' : code(value))).join(' or ')}`,
    )
    .join(', and ');

function featureSection(type) {
  const { label, fields } = featureTypes[type];
  const rows = [...fieldsOf(type)].map(([key, field]) => [
    code(key),
    field.label,
    valuesOf(field),
    defaultOf(fields[key]),
    conditionOf(field),
  ]);
  const head = ['Parameter', 'In the page', 'Values', 'Default', 'Used when'];
  const width = rows.some((cells) => cells.at(-1)) ? head.length : head.length - 1;
  return `## ${label}: ${code(type)}\n\n${table(
    head.slice(0, width),
    rows.map((cells) => cells.slice(0, width)),
  )}`;
}

const parametersPage = () => `# Parameters of the features

${GENERATED} [Features](../features.md) explains what each feature does.

Use these names with \`--set\` and the HTTP API. Every feature also has \`id\`, \`type\`, \`name\` and \`suppressed\`.
Lengths are millimetres and angles are degrees. A length, an angle or a number may be an expression. The server's
\`/api/openapi.json\` gives the exact form of references, entries and data.

${Object.keys(featureTypes).sort().map(featureSection).join('\n\n')}
`;

function routesPage() {
  const routes = describedRoutes(createApp({}, {}, {}).routes);
  const queryOf = ({ query = [] }) => query.flatMap(({ shape }) => Object.keys(shape).map(code)).join(', ');
  const ofServer = routes
    .filter(({ role }) => !role)
    .map((route) => [code(`${route.method} ${route.path}`), queryOf(route), route.summary]);
  const ofRoom = routes
    .filter(({ role }) => role)
    .map((route) => [
      code(`${route.method} …${route.path.slice(ROOM.length)}`),
      route.role,
      queryOf(route),
      route.summary,
    ]);
  return `# HTTP routes

${GENERATED} [CLI and API](../api.md) explains keys and errors, and the server's \`/api/openapi.json\` gives the bodies.

## The server

${table(['Route', 'Query', 'What it does'], ofServer)}

## A room

Here \`…\` stands for \`${ROOM}\`. The role is the weakest one that may call the route.

${table(['Route', 'Role', 'Query', 'What it does'], ofRoom)}
`;
}

/** The path and the formatted text of each page. */
export function referencePages() {
  return Promise.all(
    Object.entries({ parameters: parametersPage(), routes: routesPage() }).map(async ([name, text]) => {
      const path = inPackage(`docs/reference/${name}.md`);
      return { path, text: await format(text, { ...(await resolveConfig(path)), filepath: path }) };
    }),
  );
}
