/** Collects the curves and constraints of a recorded sketch, and maps each CATIA object to a constraint operand. */
import * as v2 from '../../../../shared/geometry/vec2.ts';
import type { Constraint, Operand, SketchCurve } from '../../../../shared/history/features/sketch.ts';
import { pointsOf } from '../../../../shared/history/sketch-operands.ts';
import { asObject, type CatiaObject, type Value } from './catia-object.ts';
import { placeOfPoint, pointsOn, POINT_TOLERANCE } from './curves.ts';
import { builtInOf } from './sketch-axes.ts';

const OWN_POINTS = new Map<string, Operand['point']>([
  ['startpoint', 'start'],
  ['endpoint', 'end'],
  ['centerpoint', 'center'],
]);

export class Drawing {
  readonly curves: Record<string, SketchCurve> = {};
  readonly constraints: Constraint[] = [];
  /** Inksolid's id for each curve and each separate point. */
  readonly ids = new Map<CatiaObject, string>();
  readonly #operands = new Map<Value, Operand>();
  #count = 0;

  operandOf(value: Value): Operand | undefined {
    const object = asObject(value);
    const builtIn = object && builtInOf(object);
    if (builtIn) return { curve: builtIn };
    // The macro may get a point from a curve without creating it.
    const [curve, point] = [this.#operands.get(object?.owner), OWN_POINTS.get(object?.name ?? '')];
    return this.#operands.get(value) ?? (curve && point && { ...curve, point });
  }

  /** Adds a curve and returns its id. Curves that share a point object get a coincident constraint there. */
  add(curve: SketchCurve, object?: CatiaObject): string {
    const id = `c${++this.#count}`;
    this.curves[id] = curve;
    if (object) this.identify(object, id);
    for (const shared of object ? pointsOn(object) : []) {
      const earlier = this.operandOf(shared);
      const place = placeOfPoint(shared) ?? (earlier && this.#placeOfProjected(earlier));
      const own =
        place && pointsOf(id, curve).find(({ at }) => v2.distance(at, place) < POINT_TOLERANCE)?.operand;
      if (own && earlier) this.constraints.push({ kind: 'coincident', a: earlier, b: own });
      else if (own) this.#operands.set(shared, own);
    }
    return id;
  }

  /** Records that an object of the macro is one of the curves. */
  identify(object: CatiaObject, id: string): void {
    this.ids.set(object, id);
    this.#operands.set(object, { curve: id });
  }

  #placeOfProjected({ curve: id }: Operand) {
    const curve = this.curves[id];
    return curve?.kind === 'point' ? curve.at : undefined;
  }
}
