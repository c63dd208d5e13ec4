/** The table of formats that can be read. Each reader is loaded when it is first needed. */
import { formatOfFile, formats, type Format } from '../../../shared/protocol/formats.ts';
import type { ExchangeJobs, Imported } from '../../../shared/protocol/jobs/exchange-jobs.ts';
import { formatBytes, limits } from '../../../shared/limits.ts';
import { InputError } from '../../../shared/result.ts';
import type { Regenerator } from '../../modelling/regeneration/regenerator.ts';
import { formatOfContent, type ImportFormat } from './import-detection.ts';
import type { ImportSource, Reader } from '../common/import-source.ts';

const readers: { readonly [F in ImportFormat]?: () => Promise<Reader> } = {
  inksolid: async () => (await import('../inksolid/read.ts')).readInksolid,
  neutral: async () => (await import('../neutral/read.ts')).readNeutral,
  step112: async () => (await import('../step112/read.ts')).readStep112,
  catia: async () => (await import('../catia/read.ts')).readCatia,
  fcstd: async () => (await import('../freecad/read.ts')).readFreeCAD,
  step: async () => (await import('../step/read-step.ts')).readStep,
  iges: async () => (await import('../iges/read-iges.ts')).readIges,
  stl: async () => (await import('./import-mesh.ts')).importStl,
  vrml: async () => (await import('./import-mesh.ts')).importVrml,
  dxf: async () => (await import('./import-drawing.ts')).importDrawing,
};

const FREECAD_DOCUMENT = '.FCStd';

const extensionOf = (format: ImportFormat): string =>
  format === 'fcstd' ? FREECAD_DOCUMENT : formats[format].extensions[0];

/**
 * Returns the format. The content decides if the extension is unknown or is one that STEP and the command files share.
 */
function formatOf(filename: string, bytes: Uint8Array): ImportFormat | undefined {
  const named = filename.toLowerCase().endsWith(FREECAD_DOCUMENT.toLowerCase())
    ? 'fcstd'
    : formatOfFile(filename);
  const marked = formatOfContent(bytes);
  return named === undefined || named === 'step' || named === 'step112' ? (marked ?? named) : named;
}

function stemOf(filename: string): string {
  const stem = filename.replace(/^.*[\\/]/s, '').replace(/\.[^.]*$/, '');
  return stem.trim().slice(0, limits.nameLength) || 'Untitled';
}

function refusal(filename: string, format: Format | undefined): InputError {
  const readable = (Object.keys(readers) as ImportFormat[]).map(extensionOf).join(', ');
  const cause = format
    ? `${formats[format].label} files can be written, but not read.`
    : `The format of "${filename}" is not known.`;
  return new InputError(`${cause} These can be read: ${readable}.`);
}

export async function importFile(
  { filename, bytes, options }: Parameters<ExchangeJobs['import']>[0],
  regenerator: Regenerator,
  onProgress?: ImportSource['onProgress'],
): Promise<Imported> {
  if (bytes.length === 0) throw new InputError(`"${filename}" is empty.`);
  if (bytes.length > limits.uploadBytes) {
    throw new InputError(
      `"${filename}" is larger than ${formatBytes(limits.uploadBytes)}, which is the limit.`,
    );
  }
  const format = formatOf(filename, bytes);
  const load = format && readers[format];
  if (!load) throw refusal(filename, format === 'fcstd' ? undefined : format);
  return (await load())({ name: stemOf(filename), bytes, options, regenerator, onProgress });
}
