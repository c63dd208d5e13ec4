/** `inksolid build` and `inksolid convert`. */
import { InvalidArgumentError, type Command } from 'commander';
import {
  formatNames,
  formatOfFile,
  formats,
  isFormat,
  type Format,
  type Translation,
} from '../../shared/protocol/formats.ts';
import type { ExportOptions, Imported } from '../../shared/protocol/jobs/exchange-jobs.ts';
import { hasFaults, type Report } from '../../shared/protocol/report.ts';
import { InputError } from '../../shared/result.ts';
import { Blame } from '../kernel-pool/blame.ts';
import { writeOutput } from './files.ts';
import { commandKernel } from './kernel.ts';
import {
  describeFeature,
  describeReport,
  note,
  noteTranslations,
  print,
  printJson,
  reportFaults,
} from './output.ts';
import { loadPart, setOption, type PartOptions } from './part.ts';
import { unitsOption } from './units-option.ts';

function judge({ translations, warnings }: Imported, report: Report): void {
  noteTranslations(translations);
  for (const warning of warnings) note(`Warning: ${warning}`);
  if (warnings.length > 0 || hasFaults(report)) reportFaults();
}

async function build(file: string, options: PartOptions & { json?: boolean }): Promise<void> {
  const imported = await loadPart(file, options);
  const { history, files } = imported.part;
  const report = await new Blame().around(history, (barred) =>
    commandKernel().run('report', { history, files, barred }),
  );
  judge(imported, report);
  if (options.json) printJson(report);
  else print(describeReport(report));
}

function losesFeatures(translations: readonly Translation[], report: Report): boolean {
  const suppressed = report.features.filter(({ status }) => status === 'suppressed');
  return translations.some(
    ({ id, fidelity }) => fidelity === 'unsupported' && !suppressed.some((each) => each.id === id),
  );
}

/** A format without a history freezes every feature, which needs no line of its own. */
const isExpectedIn = (format: Format, { fidelity, note: why }: Translation): boolean =>
  formats[format].holds !== 'macro' && fidelity === 'frozen' && !why;

function formatFor(output: string, asked: string | undefined): Format {
  const name = asked?.toLowerCase() ?? formatOfFile(output);
  if (name !== undefined && isFormat(name)) return name;
  const cause =
    asked === undefined ? `The name ${output} tells no format.` : `There is no format "${asked}".`;
  throw new InputError(`${cause} Use --to with one of: ${formatNames.join(', ')}.`);
}

async function convert(input: string, output: string, given: PartOptions & ExportOptions & { to?: string }) {
  const format = formatFor(output, given.to);
  const options = { tolerance: given.tolerance, variant: given.variant, face: given.face };
  const imported = await loadPart(input, given);
  const { part } = imported;
  const { bytes, translations, report, warnings } = await new Blame().around(part.history, (barred) =>
    commandKernel().run('export', { part, format, options, barred }),
  );
  await writeOutput(output, bytes);
  judge(imported, report);
  for (const feature of report.features) if (feature.message) note(describeFeature(feature));
  for (const warning of warnings) note(`Warning: ${warning}`);
  noteTranslations(translations.filter((each) => !isExpectedIn(format, each)));
  if (warnings.length > 0 || losesFeatures(translations, report)) reportFaults();
  note(`Wrote ${output}.`);
}

function positiveNumber(text: string): number {
  const value = Number(text);
  if (!(value > 0 && Number.isFinite(value)))
    throw new InvalidArgumentError('It must be a number above zero.');
  return value;
}

export function addPartCommands(program: Command): void {
  program
    .command('build')
    .description('build a part and report on it')
    .argument('<file>', 'any file that can be imported')
    .addOption(setOption())
    .addOption(unitsOption())
    .option('--json', 'print the report as JSON')
    .action(build);
  program
    .command('convert')
    .description('turn a part into another format')
    .argument('<in>', 'any file that can be imported')
    .argument('<out>', 'the file to write')
    .option('--to <format>', `by default, from the name of <out>: ${formatNames.join(', ')}`)
    .addOption(setOption())
    .addOption(unitsOption())
    .option('--tolerance <mm>', 'for meshes: how far a triangle may stray from the surface', positiveNumber)
    .option('--variant <name>', '"ascii" for STL, "1.0" for VRML')
    .option('--face <name>', 'for DXF and SVG: the cutting profile of this flat face, instead of a drawing')
    .action(convert);
}
