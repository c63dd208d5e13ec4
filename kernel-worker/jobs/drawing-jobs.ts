/** The jobs behind the page's dialog for drawings. */
import type { Sheet } from '../../shared/drawing/sheet.ts';
import type { Layout } from '../../shared/drawing/views.ts';
import type { DrawingJobs, DrawingSource } from '../../shared/protocol/jobs/drawing-jobs.ts';
import { InputError } from '../../shared/result.ts';
import { readDrawing } from '../formats/registry/import-drawing.ts';
import { findViews } from '../analysis/reconstruction/find-views.ts';
import { reconstruct, type ReconstructionContext } from '../analysis/reconstruction/reconstruct.ts';
import { sketchedViews } from '../analysis/reconstruction/sketched-views.ts';

const open = (source: DrawingSource): { sheet: Sheet; layout?: Layout } =>
  source.kind === 'dxf' ? { sheet: readDrawing(source.bytes, source.units) } : sketchedViews(source.sketches);

export const drawingJobs = (context: ReconstructionContext): DrawingJobs => ({
  surveyDrawing({ source }) {
    const { sheet, layout } = open(source);
    if (sheet.lines.length === 0) throw new InputError('The drawing has no lines, arcs or other curves.');
    return { lines: sheet.lines, ...findViews(sheet), ...(layout && { layout }) };
  },
  reconstruct({ source, layout }) {
    const opened = open(source);
    return reconstruct(opened.sheet, layout ?? opened.layout, context);
  },
});
