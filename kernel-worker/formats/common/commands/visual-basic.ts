/**
 * Code shared by the CATIA and SolidWorks writers, which both write Visual Basic. Their text is pure ASCII, because
 * those systems read a macro in the computer's code page.
 */
import { flood } from '../../../../shared/graph.ts';
import { decodeText } from '../../../../shared/text.ts';
import { solidMass, totalMass } from '../../../occt/measure.ts';
import type { Program, TranslatedFeature } from './command.ts';
import { decimal } from './spelling.ts';

/** VBA allows 1023 characters in a line and 24 continuations in a statement. */
const PIECES_PER_LINE = 24;
/** The radius within which a macro searches for a face or an edge, in millimetres. */
export const SELECTION_RADIUS = 0.02;

export type Argument = number | boolean | string;

/** Formats an argument. A string is treated as code, so pass text from users through `quoted` first. */
export function spell(argument: Argument): string {
  if (typeof argument === 'boolean') return argument ? 'True' : 'False';
  return typeof argument === 'number' ? decimal(argument) : argument;
}

export const list = (...args: readonly Argument[]): string => args.map(spell).join(', ');

export const call = (name: string, ...args: readonly Argument[]): string => `${name}(${list(...args)})`;

/** Returns a string expression for the text, escaped so that it cannot be read as code. */
export function quoted(text: string): string {
  const pieces = (text.match(/[ -~]+|[^]/g) ?? ['']).map((piece) =>
    /^[ -~]*$/.test(piece) ? `"${piece.replaceAll('"', '""')}"` : `ChrW(${piece.charCodeAt(0)})`,
  );
  const separator = (index: number) => (index % PIECES_PER_LINE === 0 ? ' & _\n    ' : ' & ');
  return pieces.map((piece, index) => (index === 0 ? piece : separator(index) + piece)).join('');
}

/** Returns a one-line comment. A final underscore is removed, because it would continue the comment on the next line. */
export const comment = (text: string): string =>
  `' ${text
    .replaceAll('³', '3')
    .replace(/[^ -~]/gu, '?')
    .slice(0, 400)
    .replace(/[_ ]+$/, '')}`;

/** The comments that open a feature's lines. */
export const heading = ({ feature, remarks }: TranslatedFeature): string[] => [
  comment(feature.name),
  ...new Set(remarks.filter(({ fidelity }) => fidelity !== 'editable').map(({ note }) => comment(note))),
];

/** Returns the number of features that were left out, for the message at the end of the macro. */
export const countLeftOut = ({ steps }: Program): number =>
  steps.filter(({ remarks }) => remarks.some(({ fidelity }) => fidelity === 'unsupported')).length;

/** The statements that hand a STEP file to the macro's procedures, line by line. */
export const stepLines = (file: Uint8Array): string[] =>
  decodeText(file)
    .trimEnd()
    .split('\n')
    .map((line) => `AddStepLine ${quoted(line)}`);

const wordsIn = (code: string): Set<string> => new Set(code.replace(/"[^"\n]*"|'.*/g, '').match(/\w+/g));

/**
 * Returns the library procedures that the code calls, directly or indirectly. Blank lines separate them in the library.
 */
export function proceduresFor(code: string, library: string): string {
  const procedures = library
    .split('\n\n')
    .map((text) => ({ text, name: /^(?:Sub|Function) (\w+)/m.exec(text)![1]! }));
  const calledBy = (caller: string) => {
    const words = wordsIn(caller);
    return procedures.filter(({ name }) => words.has(name));
  };
  const needed = flood(calledBy(code), ({ text }) => calledBy(text));
  return procedures.flatMap((each) => (needed.has(each) ? each.text : [])).join('\n\n');
}

/** Returns a check of the centre of gravity. It finds a reversed feature, which may leave the volume unchanged. */
export function centreCheck({ built }: Program): string[] {
  const solids = built.bodies.flatMap(({ shape }) => shape.solids);
  return solids.length > 0 ? [`CheckCentre ${list(...totalMass(solids.map(solidMass)).center)}`] : [];
}

/** The procedures that check the result at the end of a macro. They work in millimetres. */
export const COMPARISONS = `Sub CompareCentres(moments, volume, x, y, z)
  Dim distance
  If volume = 0 Then Exit Sub
  distance = Sqr((moments(0) / volume - x) ^ 2 + (moments(1) / volume - y) ^ 2 + (moments(2) / volume - z) ^ 2)
  If distance > 0.0001 * volume ^ (1 / 3) Then
    MsgBox "The centre of gravity is " & Round(distance, 4) & " mm from where it should be. A feature may be reversed.", vbExclamation, "Inksolid"
  End If
End Sub

Sub CompareVolumes(built, expected, leftOut)
  Dim message
  If Abs(built - expected) > 0.00001 * expected Then
    message = "The volume here is " & Round(built, 3) & " mm3, but in Inksolid it is " & Round(expected, 3) & " mm3. "
  End If
  If leftOut > 0 Then message = message & leftOut & " feature(s) were left out; the comments in the macro say why."
  If message <> "" Then MsgBox message, vbExclamation, "Inksolid"
End Sub`;
