/** The options that the printing commands share, and the part that they work on. */
import { InvalidArgumentError, Option } from 'commander';
import type * as z from 'zod';
import {
  defaultSettings,
  directionText,
  settingSchemas,
  type Settings,
} from '../../../shared/fabrication/settings.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { BuildInput } from '../../../shared/protocol/jobs/model-jobs.ts';
import { hasFaults } from '../../../shared/protocol/report.ts';
import { commandKernel } from '../kernel.ts';
import { describeFeature, note, reportFaults } from '../output.ts';
import { loadPart, type PartOptions } from '../part.ts';

export interface PrintOptions extends PartOptions, Partial<Omit<Settings, 'up'>> {
  readonly up?: Vec3 | 'best';
  readonly json?: boolean;
}

export interface PrintJob extends BuildInput, Settings {
  readonly name: string;
}

function parsed<T>(schema: z.ZodType<T>, text: string): T {
  const result = schema.safeParse(text);
  if (!result.success) throw new InvalidArgumentError(`It ${result.error.issues[0]?.message}.`);
  return result.data;
}

const numberOptions = {
  angle: ['--angle <degrees>', 'the steepest slope, from the vertical, that prints unsupported'],
  gap: ['--gap <mm>', 'the air between a support and the part'],
  spacing: ['--spacing <mm>', 'between pillars (default: 3, more for a large part)'],
  layerHeight: ['--layer-height <mm>', 'the thickness of a layer'],
} as const;

export function settingOption(name: keyof typeof numberOptions): Option {
  const [flags, description] = numberOptions[name];
  const schema: z.ZodType<number | undefined> = settingSchemas[name];
  return new Option(flags, description)
    .default(schema.parse(undefined))
    .argParser((text) => parsed(schema, text));
}

export const upOption = (): Option =>
  new Option(
    '--up <direction>',
    'what points up on the printer: z (default), -z, x…, 0,1,1 or best',
  ).argParser((text) => (text.toLowerCase() === 'best' ? 'best' : parsed(settingSchemas.up, text)));

/** Loads and builds the part, prints its faults, and chooses the build direction. */
export async function printJobOf(path: string, options: PrintOptions): Promise<PrintJob> {
  const { up = v3.Z, set, units, json: _json, ...chosen } = options;
  const { part, warnings } = await loadPart(path, { set, units });
  const job = { ...defaultSettings, ...chosen, name: part.name, history: part.history, files: part.files };
  const report = await commandKernel().run('report', job);
  [...warnings, ...report.features.filter(({ message }) => message).map(describeFeature)].forEach(note);
  if (warnings.length > 0 || hasFaults(report)) reportFaults();
  if (up !== 'best') return { ...job, up };
  const [best] = await commandKernel().run('orientations', job);
  note(`The best direction to point up is ${directionText(best!.up)}.`);
  return { ...job, up: best!.up };
}
