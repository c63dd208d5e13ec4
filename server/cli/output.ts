/** What commands print. Results go to stdout and everything else to stderr, so that `--json` can be piped. */
import { formatNumber } from '../../shared/geometry/units.ts';
import type { Translation } from '../../shared/protocol/formats.ts';
import type { FeatureReport, Report } from '../../shared/protocol/report.ts';

export const EXIT_FAULTS = 1;
export const EXIT_UNUSABLE = 2;

/** Replaces control characters, because names from files must not control the terminal. */
const harmless = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');

export const print = (text: string): void => void process.stdout.write(`${harmless(text)}\n`);
export const printJson = (value: unknown): void => void process.stdout.write(`${JSON.stringify(value)}\n`);
export const note = (text: string): void => void process.stderr.write(`${harmless(text)}\n`);

/** The command finishes its work, and then exits with status 1. */
export function reportFaults(): void {
  process.exitCode = EXIT_FAULTS;
}

export function noteTranslations(translations: readonly Translation[]): void {
  for (const { name, fidelity, note: why } of translations) {
    if (why || fidelity !== 'editable') note(`${name}: ${fidelity}${why ? `. ${why}` : ''}`);
  }
}

export const describeFeature = ({ status, name, type, message }: FeatureReport): string =>
  `${status.padEnd(11)}${name} (${type})${message ? `: ${message}` : ''}`;

export function describeReport({
  features,
  volume,
  area,
  bounds: [low, high],
  counts,
  valid,
}: Report): string {
  const size = high.map((end, axis) => formatNumber(end - low[axis]!)).join(' × ');
  return [
    ...features.map(describeFeature),
    '',
    `Volume     ${formatNumber(volume)} mm³`,
    `Area       ${formatNumber(area)} mm²`,
    `Size       ${size} mm`,
    `Topology   solids ${counts.solids}, faces ${counts.faces}, edges ${counts.edges}, vertices ${counts.vertices}`,
    `Valid      ${valid ? 'yes' : 'no'}`,
  ].join('\n');
}
