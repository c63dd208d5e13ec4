/** Reads the commands from SKETCH_Open to SKETCH_Close. */
import { touch } from '../../../shared/geometry/curve-points.ts';
import type { Frame } from '../../../shared/geometry/frame.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { Sketch } from '../../../shared/history/feature.ts';
import type { Constraint, Operand, SketchCurve } from '../../../shared/history/features/sketch.ts';
import { limits } from '../../../shared/limits.ts';
import { arcBetween } from '../common/commands/figures.ts';
import { frameFrom, type HistoryBuilder } from '../common/reading/history-builder.ts';
import { addSketch } from '../common/reading/sketches.ts';
import type { Selections } from './selections.ts';
import type { XmlCommand } from './xml-commands.ts';

const POINTS = { StartPoint: 'start', EndPoint: 'end', CenterPoint: 'center', Whole: undefined } as const;
const CONSTRAINT = 'constraints_create_constraint_';

const ends = (command: XmlCommand) => ({
  start: command.sketchPoint('start_point'),
  end: command.sketchPoint('end_point'),
});

function readArc(command: XmlCommand): SketchCurve {
  const center = command.sketchPoint('center_point');
  const { start, end } = ends(command);
  if (touch(start, end)) return { kind: 'circle', center, radius: v2.distance(center, start) };
  const isClockwise = command.texts('own_rotation_direction')[0]?.toLowerCase() === 'cw';
  return arcBetween(center, start, end, !isClockwise);
}

const curveReaders = new Map<string, (command: XmlCommand) => SketchCurve>([
  ['sketch_create_2d_line_2points', (command) => ({ kind: 'line', ...ends(command) })],
  ['sketch_create_2d_centerline', (command) => ({ kind: 'line', ...ends(command), role: 'centerline' })],
  ['sketch_create_2d_arc_centerends', readArc],
  [
    'sketch_create_2d_circle_centerpoint',
    (command) => ({
      kind: 'circle',
      center: command.sketchPoint('center_point'),
      radius: command.number('radius'),
    }),
  ],
]);

export const belongsInSketch = ({ tag }: XmlCommand): boolean =>
  curveReaders.has(tag) || tag.startsWith(CONSTRAINT) || tag === 'constraints_create_3dreference_coordsys';

export class OpenSketch {
  readonly opening: XmlCommand;
  readonly #builder: HistoryBuilder;
  readonly #selections: Selections;
  readonly #curves: Record<string, SketchCurve> = {};
  readonly #idsByName = new Map<string, string>();
  readonly #constraints: Constraint[] = [];
  #count = 0;
  #frame?: Frame;

  constructor(opening: XmlCommand, builder: HistoryBuilder, selections: Selections) {
    this.opening = opening;
    this.#builder = builder;
    this.#selections = selections;
  }

  read(command: XmlCommand): void {
    const readCurve = curveReaders.get(command.tag);
    if (readCurve) {
      if (++this.#count > limits.itemsPerFeature)
        command.fail(`a sketch may hold ${limits.itemsPerFeature} curves at most`);
      const id = `c${this.#count}`;
      this.#curves[id] = {
        ...readCurve(command),
        name: command.name.slice(0, limits.nameLength) || undefined,
      };
      this.#idsByName.set(command.name, id);
    } else if (command.tag.startsWith(CONSTRAINT)) {
      const constraint = this.#constraint(command);
      if (constraint) this.#constraints.push(constraint);
      else
        this.#builder.remark(
          'approximated',
          `The constraint "${command.name}" is not understood, and is left out.`,
        );
    } else {
      const [x, y] = [command.direction('first_direction'), command.direction('second_direction')];
      this.#frame =
        frameFrom(command.point('origin'), x, y) ?? command.fail('its two directions are parallel');
    }
  }

  close(): Sketch {
    const reference = this.opening.text('reference_edit');
    const isUnknown = this.#frame !== undefined && this.#selections.hasUnknownFaceName(reference);
    const support = isUnknown ? undefined : this.#selections.plane(reference);
    const frame = this.#frame ?? this.#builder.frameOf(support!);
    return addSketch(this.#builder, this.opening.name, {
      support,
      frame,
      curves: this.#curves,
      constraints: this.#constraints,
    });
  }

  /** A segment is selected by its name, which may follow the name of its sketch. */
  #operand(command: XmlCommand, tag: string, pointTag?: string): Operand | undefined {
    const entity = this.#selections.entity(command.text(tag));
    const names = [entity, entity.slice(this.opening.name.length + 1), ...entity.split(/[,:]/)];
    const curve = names.map((name) => this.#idsByName.get(name)).find((id) => id !== undefined);
    const point =
      pointTag && POINTS[command.choice(pointTag, Object.keys(POINTS) as (keyof typeof POINTS)[])];
    return curve === undefined ? undefined : { curve, ...(point && { point }) };
  }

  #constraint(command: XmlCommand): Constraint | undefined {
    const kind = command.tag.slice(CONSTRAINT.length);
    if (kind === 'horizontal' || kind === 'vertical') {
      const a = this.#operand(command, 'target');
      return a && { kind, a };
    }
    if (kind === 'parallel' || kind === 'perpendicular') {
      const [a, b] = [this.#operand(command, 'reference_edit'), this.#operand(command, 'target')];
      return a && b && { kind, a, b };
    }
    if (kind !== 'coincident_samepoints') return undefined;
    const a = this.#operand(command, 'first_object', 'first_type');
    const b = this.#operand(command, 'second_object', 'second_type');
    if (!a || !b || !(a.point || b.point)) return undefined;
    if (a.point && b.point) return { kind: 'coincident', a, b };
    return a.point ? { kind: 'onCurve', a, b } : { kind: 'onCurve', a: b, b: a };
  }
}
