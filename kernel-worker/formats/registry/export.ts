/** The table of formats that can be written. Each writer is loaded when it is first needed. */
import {
  isMacroFormat,
  type Format,
  type MacroFormat,
  type MacroText,
  type Translation,
} from '../../../shared/protocol/formats.ts';
import type { ExchangeJobs, Exported } from '../../../shared/protocol/jobs/exchange-jobs.ts';
import type { Progress } from '../../../shared/protocol/jobs/jobs.ts';
import type { BuildInput } from '../../../shared/protocol/jobs/model-jobs.ts';
import { withPlacesInMessages, type FeatureReport } from '../../../shared/protocol/report.ts';
import { encodeText } from '../../../shared/text.ts';
import type { MacroWriter } from '../common/commands/macro-source.ts';
import type { Regenerator } from '../../modelling/regeneration/regenerator.ts';
import type { ExportSource, Writer, Written } from '../common/export-source.ts';

type Input<Job extends keyof ExchangeJobs> = Parameters<ExchangeJobs[Job]>[0];
type OnProgress = (progress: Progress) => void;

const macroWriters: { readonly [F in MacroFormat]: () => Promise<MacroWriter> } = {
  freecad: async () => (await import('../freecad/write.ts')).writeFreeCADMacro,
  neutral: async () => (await import('../neutral/write.ts')).writeNeutral,
  step112: async () => (await import('../step112/write.ts')).writeStep112,
  catia: async () => (await import('../catia/write.ts')).writeCatia,
  solidworks: async () => (await import('../solidworks/write.ts')).writeSolidworks,
};

const writers: { readonly [F in Exclude<Format, MacroFormat>]: () => Promise<Writer> } = {
  inksolid: async () => (await import('../inksolid/write.ts')).writeInksolid,
  dxf: async () => (await import('./export-drawing.ts')).exportDxf,
  svg: async () => (await import('./export-drawing.ts')).exportSvg,
  stl: async () => (await import('./export-mesh.ts')).exportStl,
  vrml: async () => (await import('./export-mesh.ts')).exportVrml,
  '3mf': async () => (await import('./export-mesh.ts')).export3mf,
  glb: async () => (await import('./export-mesh.ts')).exportGlb,
  step: async () => (await import('../step/write-step.ts')).writeStep,
  iges: async () => (await import('../iges/write-iges.ts')).writeIges,
};

/** These are read by Windows programs that want its line endings. */
const WINDOWS_FORMATS = new Set<Format>(['catia', 'solidworks']);

const NOT_VALID = 'The geometry is not valid.';

function build(input: BuildInput, regenerator: Regenerator, onProgress?: OnProgress) {
  const built = regenerator.build(input, onProgress);
  // From here on, no feature is to blame for a hang.
  onProgress?.({});
  return built;
}

/** What a format that keeps only the shape does to a feature. */
function asShape({ id, name, status, message }: FeatureReport): Translation {
  if (status === 'suppressed')
    return { id, name, fidelity: 'unsupported', note: 'It is suppressed, so it is left out.' };
  if (status === 'error') return { id, name, fidelity: 'unsupported', note: `It does not build. ${message}` };
  return { id, name, fidelity: 'frozen' };
}

export async function writeMacro(
  { name, format, ...input }: Input<'macro'>,
  regenerator: Regenerator,
  onProgress?: OnProgress,
): Promise<MacroText> {
  const write = await macroWriters[format]();
  return write({ ...input, name, traces: build(input, regenerator, onProgress).traces, regenerator });
}

async function writeFile(format: Format, source: ExportSource): Promise<Written> {
  if (isMacroFormat(format)) {
    const { text, translations } = await writeMacro(
      { ...source.input, name: source.part.name, format },
      source.regenerator,
    );
    return {
      bytes: encodeText(WINDOWS_FORMATS.has(format) ? text.replaceAll('\n', '\r\n') : text),
      translations,
    };
  }
  const write = await writers[format]();
  return write(source);
}

export async function exportPart(
  { part, format, options, barred }: Input<'export'>,
  regenerator: Regenerator,
  onProgress?: OnProgress,
): Promise<Exported> {
  const input = { history: part.history, files: part.files, barred };
  const report = withPlacesInMessages(build(input, regenerator, onProgress).report);
  const {
    bytes,
    translations = report.features.map(asShape),
    warnings = [],
  } = await writeFile(format, {
    part,
    input,
    options,
    regenerator,
  });
  return { bytes, translations, report, warnings: [...(report.valid ? [] : [NOT_VALID]), ...warnings] };
}
