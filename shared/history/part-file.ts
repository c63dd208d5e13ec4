/** The .inksolid file: a whole part as JSON that people can read and version control can diff. */
import { fromBase64, toBase64 } from 'lib0/buffer';
import * as z from 'zod';
import { isVariableName } from '../geometry/expression.ts';
import { limits } from '../limits.ts';
import { InputError, messageOf } from '../result.ts';
import { readFeature, storedFields } from './feature.ts';
import { fileHashSchema } from './features/bodies.ts';
import { nameSchema, quantitySchema } from './fields.ts';
import { FORMAT_VERSION } from './format-version.ts';
import { bodyStyleSchema, displayUnitSchema, filesOfPart, type Part } from './history.ts';
import { featureIdSchema } from './ids.ts';
import { noteSchema } from './note.ts';
import { nestsTooDeeply, readableJson } from './readable-json.ts';
import { strokeSchema } from './stroke.ts';
import { withUnknownFields } from './unknown-fields.ts';

const FORMAT = 'inksolid';

const headerSchema = z.looseObject({ format: z.literal(FORMAT), version: z.int().positive() });

const contentSchema = z.object({
  name: nameSchema.catch('Untitled'),
  units: displayUnitSchema.default('mm'),
  variables: z
    .record(z.string().refine(isVariableName), quantitySchema)
    .refine((all) => Object.keys(all).length <= limits.variables, `may hold ${limits.variables} at most`)
    .default({}),
  features: z.array(z.looseObject({ id: featureIdSchema })).max(limits.features),
  bodies: z.record(featureIdSchema, bodyStyleSchema).default({}),
  strokes: z.array(strokeSchema).default([]),
  notes: z.array(noteSchema).default([]),
  files: z.record(fileHashSchema, z.base64()).default({}),
});

type Content = Readonly<Record<string, unknown>>;

/** The entry at index `n` turns a file of version `n + 1` into one of the next version. */
const migrations: readonly ((content: Content) => Content)[] = [];

export function writePartFile({
  name,
  units,
  history,
  strokes,
  notes = [],
  files,
  unknownFields,
}: Part): string {
  const used = filesOfPart({ history, notes }).flatMap((hash) =>
    files[hash] ? [[hash, toBase64(files[hash])]] : [],
  );
  const content = {
    format: FORMAT,
    version: FORMAT_VERSION,
    name,
    units,
    variables: history.variables,
    features: history.features.map((feature) => ({ id: feature.id, ...withoutId(storedFields(feature)) })),
    bodies: history.bodies,
    strokes,
    ...(notes.length > 0 && { notes }),
    files: Object.fromEntries(used),
  };
  return `${readableJson({ ...content, ...topLevelUnknowns(unknownFields ?? {}) })}\n`;
}

const topLevelUnknowns = (content: Content): Content =>
  Object.fromEntries(
    Object.entries(content).filter(([key]) =>
      [headerSchema, contentSchema].every(({ shape }) => !Object.hasOwn(shape, key)),
    ),
  );

const withoutId = ({ id: _id, ...fields }: Content): Content => fields;

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`This is not a complete .inksolid file. ${messageOf(error)}.`);
  }
}

function upToDate(json: unknown): Content {
  const header = headerSchema.safeParse(json).data;
  if (!header) throw new InputError('This is not an .inksolid file: it lacks "format" or "version".');
  if (header.version > FORMAT_VERSION) {
    throw new InputError(
      `This file has format version ${header.version}, and this Inksolid reads up to version ${FORMAT_VERSION}. Update Inksolid to open it.`,
    );
  }
  if (nestsTooDeeply(header)) throw new InputError(`The file nests more than ${limits.nesting} levels deep.`);
  return migrations.slice(header.version - 1).reduce<Content>((content, migrate) => migrate(content), header);
}

/** A feature that is not valid is kept as a broken one. The hashes of the files are not checked here. */
export function readPartFile(text: string): Part {
  const content = upToDate(parseJson(text));
  const parsed = contentSchema.safeParse(content);
  if (!parsed.success) {
    const faults = parsed.error.issues
      .slice(0, 3)
      .map(({ path, message }) => `${path.join('.')}: ${message}`);
    throw new InputError(`The .inksolid file is damaged at ${faults.join('; ')}.`);
  }
  const { name, units, variables, files } = parsed.data;
  const bodies = withUnknownFields(parsed.data.bodies, content.bodies);
  const strokes = withUnknownFields(parsed.data.strokes, content.strokes);
  const notes = withUnknownFields(parsed.data.notes, content.notes);
  const unknownFields = topLevelUnknowns(content);
  const seen = new Set<string>();
  const features = parsed.data.features.map(({ id, ...fields }) => {
    if (seen.has(id)) throw new InputError(`Two features in the file have the id "${id}". Change one.`);
    seen.add(id);
    return readFeature(id, fields);
  });
  return {
    name,
    units,
    history: { features, variables, bodies },
    strokes,
    ...(notes.length > 0 && { notes }),
    files: Object.fromEntries(Object.entries(files).map(([hash, base64]) => [hash, fromBase64(base64)])),
    ...(Object.keys(unknownFields).length > 0 && { unknownFields }),
  };
}
