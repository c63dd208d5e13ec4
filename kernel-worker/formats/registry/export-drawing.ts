/** The `dxf` and `svg` formats: a drawing of the part, or the cutting profile of one face. */
import { InputError } from '../../../shared/result.ts';
import { encodeText } from '../../../shared/text.ts';
import { writeDxf } from '../dxf/write-dxf.ts';
import type { ExportSource, Writer } from '../common/export-source.ts';
import { writeSvg } from '../svg/write-svg.ts';
import { cuttingProfile } from '../../analysis/drawing/cutting-profile.ts';
import type { Plot } from '../../analysis/drawing/plot.ts';
import { threeViews } from '../../analysis/drawing/three-views.ts';

function plotOf({ input, options, regenerator }: ExportSource): Plot {
  const { final } = regenerator.build(input);
  const shapes = final.bodies.map(({ shape }) => shape);
  if (shapes.length === 0) throw new InputError('There is nothing to draw: the part has no exact body.');
  const plot = options.face === undefined ? threeViews(shapes) : cuttingProfile(final, options.face);
  if (!plot.ok) throw new InputError(plot.message);
  return plot.value;
}

export const exportDxf: Writer = (source) => ({ bytes: encodeText(writeDxf(plotOf(source))) });
export const exportSvg: Writer = (source) => ({ bytes: encodeText(writeSvg(plotOf(source))) });
