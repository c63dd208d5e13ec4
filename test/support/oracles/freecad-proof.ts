/** The whole trip for a history: into real FreeCAD, an edit on both sides, and back from the saved document. */
import { readFreeCAD } from '../../../kernel-worker/formats/freecad/read.ts';
import { writeFreeCADMacro } from '../../../kernel-worker/formats/freecad/write.ts';
import { buildHistory, regenerator } from '../harnesses/build.ts';
import { runMacros } from './freecad.ts';
import { afterEdit } from '../generators/random-history.ts';

export const TOLERANCE = 1e-6;

/** Millimetres. The right volume can still be in the wrong place. */
const SAME_BOUNDS = 0.05;

const properties = { depth: 'Length', radius: 'Radius', length: 'Size' };

export const macroOf = (history, files = {}) =>
  writeFreeCADMacro({ name: 'Part', history, files, regenerator });
export const readDocument = (bytes) => readFreeCAD({ name: 'Part', bytes, regenerator });

function editInFreeCAD(history, edit) {
  if (!edit || edit.variable) return edit;
  const label = history.features.find(({ id }) => id === edit.feature).name;
  return { label, property: edit.property ?? properties[edit.field], value: edit.value };
}

function faultIn(theirs, ours, tolerance = TOLERANCE) {
  if (!theirs?.valid) return `invalid: ${theirs?.errors?.[0] ?? 'its shape fails the check'}`;
  const error = Math.abs(theirs.volume - ours.volume) / (ours.volume || 1);
  if (error > tolerance)
    return `volume ${theirs.volume} against ${ours.volume}, off by ${error.toExponential(1)}`;
  const gaps = theirs.bounds.flat().map((bound, index) => Math.abs(bound - ours.bounds.flat()[index]));
  return Math.max(...gaps) > SAME_BOUNDS ? `bounds ${theirs.bounds} against ${ours.bounds}` : undefined;
}

function imported(bytes, edit, history) {
  const { part, translations } = readDocument(bytes);
  const report = (read) => buildHistory(read, part.files).report;
  const name = history.features.find(({ id }) => id === edit?.feature)?.name;
  const feature = part.history.features.find((each) => each.name === name)?.id;
  return {
    part,
    translations,
    report: report(part.history),
    edited: edit && report(afterEdit(part.history, { ...edit, feature })),
  };
}

/**
 * A case is `{ history, files?, edit? }`, with an edit as in random-history.ts. Each outcome's `faults` say what went
 * wrong in running the macro, in the edit, in the import, and in making the same edit to what was imported. `measuredWithin`
 * widens the tolerance for a solid that FreeCAD measures poorly. Its saved solid must still match ours closely.
 */
export async function proveInFreeCAD(cases) {
  const macros = cases.map(({ history, files }) => macroOf(history, files));
  const runs = await runMacros(
    cases.map(({ history, edit }, index) => ({
      macro: macros[index].text,
      edit: editInFreeCAD(history, edit),
      save: true,
    })),
  );
  return cases.map(({ history, files, edit, measuredWithin }, index) => {
    const run = runs[index];
    const ours = buildHistory(history, files).report;
    const edited = edit && buildHistory(afterEdit(history, edit), files).report;
    const back = run.valid && imported(run.fcstd, edit, history);
    const faults = {
      run: faultIn(run, ours, measuredWithin),
      edit: edit && faultIn(run.edited, edited, measuredWithin),
      import: faultIn(back?.report, ours),
      importedEdit: edit && faultIn(back?.edited, edited),
    };
    return { macro: macros[index], run, ours, edited, back, faults };
  });
}
