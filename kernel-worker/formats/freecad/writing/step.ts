/** The data that the writer of one feature works with. A `Step` is one feature of the history while it is written. */
import type { Quantity } from '../../../../shared/geometry/expression.ts';
import type { Evaluated } from '../../../../shared/history/evaluate.ts';
import {
  fieldsOf,
  fieldValue,
  type Feature,
  type FeatureOf,
  type FeatureType,
} from '../../../../shared/history/feature.ts';
import type { BodyId, FeatureId } from '../../../../shared/history/ids.ts';
import type { Fidelity } from '../../../../shared/protocol/formats.ts';
import type { Regeneration } from '../../../modelling/regeneration/regeneration.ts';
import type { FeatureTrace } from '../../../modelling/regeneration/trace.ts';
import { atFixedPosition } from '../../common/commands/fixed-position.ts';
import { Sizes } from '../../common/commands/sizes.ts';
import type { SpreadsheetFormulas } from './formulas.ts';
import type { Script } from './script.ts';
import type { Size } from './size.ts';
import type { Tree } from './tree.ts';

/** FreeCAD has no way to keep this feature editable, so its result is frozen. The message says why. */
export class Inexpressible extends Error {}

/** The state that all features of the macro share. */
export interface MacroContext {
  readonly script: Script;
  readonly tree: Tree;
  readonly formulas: SpreadsheetFormulas;
  /** The build of the part, for information that the traces do not hold. */
  readonly regeneration: Regeneration;
  /** The holes whose sketches are dimensioned from the model. Other positions are written as coordinates. */
  readonly tiedHoles: Set<FeatureId>;
  traceOf(id: FeatureId): FeatureTrace;
  /** Returns a feature's index in the history. */
  indexOf(trace: FeatureTrace): number;
  remark(fidelity: Fidelity, note: string): void;
}

interface StepOf<F> extends MacroContext {
  readonly trace: FeatureTrace;
  readonly stored: F;
  readonly feature: Evaluated<F>;
  /** The body that the feature made or changed. Sketches and datums have none, and must not use this. */
  readonly body: BodyId;
  size(field: string): Size;
  /** Whether the writer has asked for every size that depends on a variable. */
  keepsFormulas(): boolean;
}

export type Step<T extends FeatureType = FeatureType> = StepOf<{ [K in T]: FeatureOf<K> }[T]>;

/** Returns the step for a feature that was built. */
export function stepFor(context: MacroContext, modelled: FeatureTrace): Step {
  const trace = atFixedPosition(modelled);
  const [stored, feature] = [trace.stored as Feature, trace.evaluated!];
  const sizes = new Sizes(trace);
  const size = (key: string): Size => {
    const field = fieldsOf(stored.type).get(key);
    if (field?.control !== 'quantity') throw new Error(`"${key}" is not a size of ${stored.type}.`);
    const value = fieldValue(feature as Feature, key) as number;
    sizes.markCarried(`{${key}}`);
    return context.formulas.size(fieldValue(stored, key) as Quantity, value, field.measure);
  };
  return {
    ...context,
    trace,
    stored,
    feature,
    body: trace.body!,
    size,
    keepsFormulas: () => sizes.areCarried,
  };
}

/** Returns the body that a feature reads when it starts a new one. The default is the newest solid. */
export function sourceBodyOf({ feature, regeneration }: Step<'move' | 'extrude'>): BodyId {
  const { bodies } = regeneration.before(feature.id);
  return feature.body ?? (bodies.findLast(({ shape }) => shape.solids.length > 0) ?? bodies.at(-1)!).id;
}
