/** The curves that the commands of one sketch have drawn so far, and which of them a reference means. */
import { leastBy } from '../../../shared/collections.ts';
import { closestPoint, footOn } from '../../../shared/geometry/closest.ts';
import {
  chordOf,
  middleOf,
  pointAt,
  radiusOf,
  touch,
  TOUCHING,
} from '../../../shared/geometry/curve-points.ts';
import { isRound, type Curve, type SketchGeometry } from '../../../shared/geometry/curves.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import type { SketchCurve } from '../../../shared/history/features/sketch.ts';
import { idSchema, newId } from '../../../shared/history/ids.ts';
import { limits } from '../../../shared/limits.ts';
import { isBuiltIn, operandsOf } from '../../../shared/history/sketch-operands.ts';
import type { Relation } from '../common/reading/sketches.ts';
import { explicitCurveOf, type Directed } from './explicit-curves.ts';
import type { Attribute, Entity } from './record-reader.ts';

/** A curve that a command refers to. It has no id if it is given as geometry that matches no drawn curve. */
export interface Target extends Directed {
  readonly id?: string;
}

/** Tells whether two curves lie on the same line, circle or ellipse. */
function shareCarrier(a: Curve, b: SketchGeometry): boolean {
  if (a.kind === 'line' && b.kind === 'line')
    return [b.start, b.end].every((end) => touch(end, pointAt(a, footOn(a, end))));
  if (isRound(a) && isRound(b))
    return touch(a.center, b.center) && Math.abs(radiusOf(a) - radiusOf(b)) < TOUCHING;
  return (
    a.kind === 'ellipse' &&
    b.kind === 'ellipse' &&
    touch(a.center, b.center) &&
    closestPoint(b, pointAt(a, 1)).distance < TOUCHING
  );
}

export class Drawing {
  readonly curves = new Map<string, SketchCurve>();
  /** The tangent and concentric constraints that the commands imply and that are still true. */
  relations: Relation[] = [];
  /** Notes on how the curves may differ from what the file means. */
  readonly caveats = new Set<string>();
  /** What each command drew or moved, by its instance number. */
  readonly #results = new Map<number, readonly string[]>();
  /** Arcs that were drawn clockwise. */
  readonly #backwards = new Set<string>();

  /** Adds curves and returns their ids. A curve's id is its command's name, if that is a valid id. */
  add(command: Entity, drawn: readonly SketchCurve[], isBackwards = false): string[] {
    if (this.curves.size + drawn.length > limits.itemsPerFeature)
      command.fail(`a sketch may hold ${limits.itemsPerFeature} curves at most`);
    const ids = drawn.map((curve, index) => {
      const wanted = drawn.length === 1 ? command.name : `${command.name}_${index + 1}`;
      const isFit = idSchema.safeParse(wanted).success && !this.curves.has(wanted) && !isBuiltIn(wanted);
      const id = isFit ? wanted : newId();
      this.curves.set(id, curve);
      if (isBackwards) this.#backwards.add(id);
      return id;
    });
    this.#results.set(command.instance.number, ids);
    return ids;
  }

  /** Replaces curves with their moved versions, and removes their constraints. */
  move(command: Entity, moved: ReadonlyMap<string, SketchCurve>): void {
    for (const [id, curve] of moved) this.curves.set(id, curve);
    this.relations = this.relations.filter(
      (relation) => !operandsOf(relation).some(({ curve }) => moved.has(curve)),
    );
    this.#results.set(command.instance.number, [...moved.keys()]);
  }

  /** Sets the name, the role or the source of the curves that a command drew. */
  qualify(command: Entity, qualities: Partial<Pick<SketchCurve, 'name' | 'role' | 'source'>>): void {
    for (const id of this.#results.get(command.instance.number) ?? [])
      this.curves.set(id, { ...this.curves.get(id)!, ...qualities });
  }

  relate(kind: 'tangent' | 'concentric', id: string, others: readonly Target[]): void {
    for (const other of others)
      if (other.id) this.relations.push({ kind, a: { curve: id }, b: { curve: other.id } });
  }

  /**
   * Returns the curves that a reference means. The standard refers to a curve by geometry. A reference to its command
   * is also accepted.
   */
  targetsOf(reference: Attribute): Target[] {
    const entity = reference.entity();
    const command = entity.type === 'qualified_curve' ? entity.at(1).entity() : entity;
    const ids = this.#results.get(command.instance.number);
    if (!ids) return this.#lyingOn(explicitCurveOf(entity));
    return ids.flatMap((id) => {
      const curve = this.curves.get(id)!;
      return curve.kind === 'point' ? [] : { id, curve, isBackwards: this.#backwards.has(id) };
    });
  }

  /** Undefined unless the reference means one curve. */
  targetOf(reference: Attribute): Target | undefined {
    const [target, another] = this.targetsOf(reference);
    return another ? undefined : target;
  }

  #lyingOn(given: Directed | undefined): Target[] {
    if (!given) return [];
    const alike = [...this.curves].filter(([, drawn]) => shareCarrier(given.curve, drawn));
    const [id, curve] =
      leastBy(alike, ([, drawn]) => closestPoint(drawn, middleOf(given.curve)).distance) ?? [];
    if (!curve || curve.kind === 'point') return [given];
    const isOpposed =
      curve.kind === 'line' &&
      given.curve.kind === 'line' &&
      v2.dot(chordOf(curve), chordOf(given.curve)) < 0;
    return [{ id, curve, isBackwards: given.isBackwards !== isOpposed }];
  }
}
