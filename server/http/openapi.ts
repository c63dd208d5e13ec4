/** Generates the OpenAPI document from the routes and from the schemas that validate their input. */
import type { RouterRoute } from 'hono/types';
import * as z from 'zod';
import { featureTypes } from '../../shared/history/feature.ts';
import { describeField } from '../../shared/history/fields.ts';
import { version } from '../package-root.ts';
import { errorSchema, featureSchema } from './answer-schemas.ts';
import { descriptionOf, type Payload, type RouteDescription } from './route-description.ts';

export interface DescribedRoute extends RouteDescription {
  readonly method: string;
  /** With parameters as Hono writes them: `/api/rooms/:id`. */
  readonly path: string;
}

const PATH_PARAMETER = /:(\w+)/g;

const pathParameters: Readonly<Record<string, string>> = {
  id: 'The id of the room.',
  feature: 'The id or the name of a feature.',
  format: 'The name of a format, such as `step` or `stl`.',
  hash: 'The SHA-256 of the file, in hexadecimal.',
};

export const describedRoutes = (routes: readonly RouterRoute[]): DescribedRoute[] =>
  routes.flatMap(({ method, path, handler }) => {
    const description = descriptionOf(handler);
    return description ? [{ method, path, ...description }] : [];
  });

const featureReferences = {
  oneOf: Object.keys(featureTypes).map((type) => ({ $ref: `#/components/schemas/feature.${type}` })),
};

/** The form in which a client writes the value. A field of a feature carries its label as its title. */
function jsonSchemaOf(schema: z.ZodType): z.core.JSONSchema.BaseSchema {
  const { $schema: _dialect, ...json } = z.toJSONSchema(schema, {
    io: 'input',
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }) {
      const label = describeField(zodSchema as unknown as z.ZodType)?.label;
      if (label) jsonSchema.title = label;
      const source: unknown = zodSchema;
      if (source === featureSchema) Object.assign(jsonSchema, featureReferences);
    },
  });
  return json;
}

/** The server makes up the id and the name of a new feature if the client gives none. */
function featureComponents() {
  return Object.entries(featureTypes).map(([type, { label, schema }]) => {
    const json = jsonSchemaOf(schema);
    const required = json.required?.filter((key) => key !== 'id' && key !== 'name');
    return [`feature.${type}`, { title: label, ...json, required }];
  });
}

const contentOf = (payload: Payload) =>
  payload === 'file'
    ? { 'application/octet-stream': {} }
    : { 'application/json': { schema: jsonSchemaOf(payload) } };

function parametersOf({ path, query = [] }: DescribedRoute) {
  const inPath = [...path.matchAll(PATH_PARAMETER)].map(([, name = '']) => ({
    name,
    in: 'path',
    required: true,
    description: pathParameters[name] ?? `The id of the ${name}.`,
    schema: { type: 'string' },
  }));
  const inQuery = query
    .flatMap(({ shape }) => Object.entries<z.ZodType>(shape))
    .map(([name, schema]) => ({
      name,
      in: 'query',
      required: !schema.safeParse(undefined).success,
      schema: jsonSchemaOf(schema),
    }));
  return [...inPath, ...inQuery];
}

function operationOf(route: DescribedRoute) {
  const { method, path, summary, role, needsToken, body, status = 200, answer = z.unknown() } = route;
  return {
    operationId: `${method.toLowerCase()}${path.replaceAll(/\W+/g, '_')}`,
    summary,
    security: role ? [{ roomKey: [role] }] : needsToken ? [{}, { serverToken: [] }] : [],
    parameters: parametersOf(route),
    ...(body && { requestBody: { required: body !== 'file', content: contentOf(body) } }),
    responses: {
      [status]: { description: 'Done.', ...(status !== 204 && { content: contentOf(answer) }) },
      default: { $ref: '#/components/responses/refusal' },
    },
  };
}

export function openApiDocument(routes: readonly DescribedRoute[]): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes)
    (paths[route.path.replaceAll(PATH_PARAMETER, '{$1}')] ??= {})[route.method.toLowerCase()] =
      operationOf(route);
  return {
    openapi: '3.1.0',
    info: {
      title: 'Inksolid',
      version,
      description: 'Lengths are millimetres, angles are degrees, and Z is up.',
      license: { name: 'MIT', identifier: 'MIT' },
    },
    paths,
    components: {
      schemas: Object.fromEntries(featureComponents()),
      responses: { refusal: { description: 'The request was refused.', content: contentOf(errorSchema) } },
      securitySchemes: {
        roomKey: {
          type: 'http',
          scheme: 'bearer',
          description: 'A key of the room, for the listed role or a stronger one: view, review, edit, owner.',
        },
        serverToken: {
          type: 'http',
          scheme: 'bearer',
          description: "The operator's token, if the server has one.",
        },
      },
    },
  };
}
