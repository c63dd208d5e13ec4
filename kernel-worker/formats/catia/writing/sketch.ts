/** Writes a sketch for CATIA, with its constraints and dimensions. */
import { yAxisOf } from '../../../../shared/geometry/frame.ts';
import type { Command } from '../../common/commands/command.ts';
import { decimal } from '../../common/commands/spelling.ts';
import { call } from '../../common/commands/visual-basic.ts';
import { ConstraintWriter } from './constraints.ts';
import { Drawing } from './drawing.ts';
import { curveKey, type Script } from './script.ts';

/** Writes a sketch and returns its variable. `axis` is the line about which it is revolved, if any. */
export function writeSketch(command: Command<'sketch'>, axis: string | undefined, script: Script): string {
  const { frame, curves } = command.trace.sketch!;
  const support = script.plane(command.support, command.trace, 'support');
  const sketch = script.define('sketch', call(`${script.body}.Sketches.Add`, support));
  const axes = `${sketch}Axes`;
  const numbers = [...frame.origin, ...frame.x, ...yAxisOf(frame)];
  script.write(
    `Dim ${axes}(${numbers.length - 1})`,
    numbers.map((value, index) => `${axes}(${index}) = ${decimal(value)}`).join(' : '),
  );
  script.write(`${sketch}.SetAbsoluteAxisData ${axes}`, `part.InWorkObject = ${sketch}`);
  const drawing = new Drawing(script, sketch, curves);
  for (const [id, curve] of Object.entries(curves))
    script.objects.set(curveKey(command.id, id), drawing.draw(id, curve));
  const constraints = new ConstraintWriter(script, drawing, command.sizes);
  for (const [id, constraint] of Object.entries(command.constraints)) constraints.write(id, constraint);
  if (axis) script.assign(sketch, { CenterLine: drawing.element({ curve: axis }) });
  script.write(`${sketch}.CloseEdition`);
  return sketch;
}
