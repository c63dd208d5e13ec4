/**
 * The opening of every SolidWorks macro, and the procedures that it may call. The orientation that SolidWorks gives a
 * sketch or a plane is not known in advance, so the procedures find it at run time. They take millimetres and pass
 * metres to SolidWorks.
 */
import { COMPARISONS } from '../common/commands/visual-basic.ts';
import { DATUMS } from './prelude/datums.ts';
import { DOCUMENT } from './prelude/document.ts';
import { SELECTION } from './prelude/selection.ts';
import { SKETCHING } from './prelude/sketching.ts';

export const OPENING = `' Written by Inksolid. Run it from Tools > Macro > Run; it builds a new part.
Option Explicit

Const MM As Double = 0.001
Const DEG As Double = 0.0174532925199433

Dim app As Object, model As Object, features As Object, sketcher As Object
Dim made As New Collection, flipped As New Collection, curves As Collection
Dim frame As Variant, toSketch As Object, mirrored As Boolean, askedForValues As Boolean
Dim lastSize As Object, trial As Object, unbound As Long, poles As Collection, stepText As Collection`;

export const PROCEDURES = [DOCUMENT, SELECTION, DATUMS, SKETCHING, COMPARISONS].join('\n\n');
