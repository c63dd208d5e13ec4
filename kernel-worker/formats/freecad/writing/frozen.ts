/** Embeds a body as exact geometry without a history. The data is compressed and placed at the end of the macro. */
import { deflateSync } from 'node:zlib';
import { brepText } from '../../../occt/exchange/brep.ts';
import { fitsPartDesign } from './combining.ts';
import { text } from './python.ts';
import type { Step } from './step.ts';
import { LOOSE, type Item } from './tree.ts';

const LINE = /.{1,100}/g;

export class FrozenShapes {
  private readonly packed: string[] = [];

  /** Writes the body as it is after the feature. */
  write(step: Step): Item {
    const { tree, trace, feature } = step;
    const body = step.regeneration.after(feature.id).bodies.find(({ id }) => id === step.body)!;
    this.packed.push(deflateSync(brepText(body.shape)).toString('base64'));
    const home = fitsPartDesign(trace) && tree.isOpen(step.body) ? tree.open(step.body) : LOOSE;
    const args = [home, text(feature.name), String(this.packed.length - 1)];
    const replaces = home === LOOSE && !trace.beganBody ? tree.whole(step.body) : undefined;
    return { name: step.script.define('frozen', 'frozen', args, { replaces }), home };
  }

  /** The definition of `SHAPES`, if anything was frozen. */
  lines(): string[] {
    if (this.packed.length === 0) return [];
    const entries = this.packed.flatMap((shape) => [
      ...shape.match(LINE)!.map((line) => `    "${line}"`),
      '    ,',
    ]);
    return ['SHAPES = [', ...entries, ']'];
  }
}
