/** The export formats, and the report of how each feature was translated. */
import type { FeatureId } from '../history/ids.ts';

export interface FormatInfo {
  readonly label: string;
  /** The first is the one that is written. They are matched in any letter case. */
  readonly extensions: readonly [string, ...string[]];
  readonly mediaType: string;
  /** What the format keeps. A `macro` is a history as text, and can be streamed live. */
  readonly holds: 'everything' | 'macro' | 'solid' | 'mesh' | 'drawing';
}

const TEXT = 'text/plain';

export const formats = {
  inksolid: {
    label: 'Inksolid',
    extensions: ['.inksolid'],
    mediaType: 'application/json',
    holds: 'everything',
  },
  freecad: { label: 'FreeCAD macro', extensions: ['.FCMacro'], mediaType: TEXT, holds: 'macro' },
  solidworks: { label: 'SolidWorks macro', extensions: ['.swb'], mediaType: TEXT, holds: 'macro' },
  catia: { label: 'CATIA V5 macro', extensions: ['.CATScript'], mediaType: TEXT, holds: 'macro' },
  neutral: { label: 'Neutral macro XML', extensions: ['.xml'], mediaType: 'application/xml', holds: 'macro' },
  step112: {
    label: 'ISO 10303-112 commands',
    extensions: ['.p21', '.step112'],
    mediaType: TEXT,
    holds: 'macro',
  },
  step: { label: 'STEP', extensions: ['.step', '.stp'], mediaType: 'model/step', holds: 'solid' },
  iges: { label: 'IGES', extensions: ['.iges', '.igs'], mediaType: 'model/iges', holds: 'solid' },
  stl: { label: 'STL', extensions: ['.stl'], mediaType: 'model/stl', holds: 'mesh' },
  '3mf': { label: '3MF', extensions: ['.3mf'], mediaType: 'model/3mf', holds: 'mesh' },
  glb: { label: 'glTF', extensions: ['.glb'], mediaType: 'model/gltf-binary', holds: 'mesh' },
  vrml: { label: 'VRML', extensions: ['.wrl', '.wrz', '.vrml'], mediaType: 'model/vrml', holds: 'mesh' },
  dxf: { label: 'DXF drawing', extensions: ['.dxf'], mediaType: 'image/vnd.dxf', holds: 'drawing' },
  svg: { label: 'SVG drawing', extensions: ['.svg'], mediaType: 'image/svg+xml', holds: 'drawing' },
} as const satisfies Record<string, FormatInfo>;

export type Format = keyof typeof formats;
export type MacroFormat = { [F in Format]: (typeof formats)[F]['holds'] extends 'macro' ? F : never }[Format];

export const formatNames = Object.keys(formats) as Format[];
export const isFormat = (name: string): name is Format => Object.hasOwn(formats, name);
export const isMacroFormat = (name: string): name is MacroFormat =>
  isFormat(name) && formats[name].holds === 'macro';

export function formatOfFile(filename: string): Format | undefined {
  const lower = filename.toLowerCase();
  return formatNames.find((name) =>
    formats[name].extensions.some((ending) => lower.endsWith(ending.toLowerCase())),
  );
}

export type Fidelity = 'editable' | 'approximated' | 'frozen' | 'unsupported';

/** What happened to one feature in an export or an import. No feature is dropped or changed without such a report. */
export interface Translation {
  readonly id?: FeatureId;
  readonly name: string;
  readonly fidelity: Fidelity;
  readonly note?: string;
}

export interface MacroText {
  readonly text: string;
  /** By feature id: its first and last line, counted from 1. */
  readonly lines: Readonly<Record<string, readonly [first: number, last: number]>>;
  readonly translations: readonly Translation[];
}
