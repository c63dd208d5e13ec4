/** Jobs that read and write files. */
import type { LengthUnit } from '../../geometry/units.ts';
import type { Part } from '../../history/history.ts';
import type { Format, MacroFormat, MacroText, Translation } from '../formats.ts';
import type { Report } from '../report.ts';
import type { BuildInput } from './model-jobs.ts';

export interface ImportOptions {
  /** What the file's numbers mean, where its format does not say. */
  readonly units?: LengthUnit;
}

export interface Imported {
  readonly part: Part;
  readonly translations: readonly Translation[];
  /** Faults of the import as a whole. With any, the CLI exits with status 1. */
  readonly warnings: readonly string[];
}

export interface ExportOptions {
  /** For meshes: the furthest that a triangle may stray from the surface, in millimetres. */
  readonly tolerance?: number;
  /** `ascii` for STL, `1.0` for VRML. */
  readonly variant?: string;
  /** For DXF and SVG: the persistent name of a flat face, to get its cutting profile instead of a drawing. */
  readonly face?: string;
}

export interface Exported {
  readonly bytes: Uint8Array;
  readonly translations: readonly Translation[];
  readonly report: Report;
  /** Faults of the file as a whole, such as a solid that is not closed. With any, the CLI exits with status 1. */
  readonly warnings: readonly string[];
}

export interface ExchangeJobs {
  import(input: { filename: string; bytes: Uint8Array; options: ImportOptions }): Imported;
  export(
    input: { part: Part; format: Format; options: ExportOptions } & Pick<BuildInput, 'barred'>,
  ): Exported;
  macro(input: BuildInput & { name: string; format: MacroFormat }): MacroText;
}
