/** Numbers the records of a command file as they are written. */
import type { Vec2 } from '../../../shared/geometry/vec2.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { MacroBuilder } from '../common/commands/macro-builder.ts';
import { spell, type Value } from '../common/part21.ts';

export class RecordWriter extends MacroBuilder {
  #count = 0;

  /** Returns the reference to the new record. */
  record(entity: string, ...values: readonly Value[]): Value {
    this.write(`#${++this.#count}=${entity.toUpperCase()}${spell(values)};`);
    return { kind: 'reference', to: this.#count };
  }

  point(at: Vec2 | Vec3 | undefined): Value {
    return at ? this.record('cartesian_point', '', at) : null;
  }

  direction(ratios: Vec3): Value {
    return this.record('direction', '', ratios);
  }
}
