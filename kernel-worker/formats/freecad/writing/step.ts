/** What the writer of one feature works with. */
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

/** What the whole macro shares. */
export interface Workshop {
  readonly script: Script;
  readonly tree: Tree;
  readonly formulas: SpreadsheetFormulas;
  /** For what the traces do not say. */
  readonly regeneration: Regeneration;
  /** The holes whose sketches are dimensioned from the model. Other positions are written as coordinates. */
  readonly tiedHoles: Set<FeatureId>;
  traceOf(id: FeatureId): FeatureTrace;
  /** Its place in the history. */
  indexOf(trace: FeatureTrace): number;
  remark(fidelity: Fidelity, note: string): void;
}

interface StepOf<F> extends Workshop {
  readonly trace: FeatureTrace;
  readonly stored: F;
  readonly feature: Evaluated<F>;
  /** The body that it made or changed. Sketches and datums have none, and do not ask. */
  readonly body: BodyId;
  size(field: string): Size;
  /** Whether the writer has asked for every size that depends on a variable. */
  keepsFormulas(): boolean;
}

export type Step<T extends FeatureType = FeatureType> = StepOf<{ [K in T]: FeatureOf<K> }[T]>;

/** For a feature that was built. */
export function stepFor(workshop: Workshop, modelled: FeatureTrace): Step {
  const trace = atFixedPosition(modelled);
  const [stored, feature] = [trace.stored as Feature, trace.evaluated!];
  const sizes = new Sizes(trace);
  const size = (key: string): Size => {
    const field = fieldsOf(stored.type).get(key);
    if (field?.control !== 'quantity') throw new Error(`"${key}" is not a size of ${stored.type}.`);
    const value = fieldValue(feature as Feature, key) as number;
    sizes.markCarried(`{${key}}`);
    return workshop.formulas.size(fieldValue(stored, key) as Quantity, value, field.measure);
  };
  return {
    ...workshop,
    trace,
    stored,
    feature,
    body: trace.body!,
    size,
    keepsFormulas: () => sizes.areCarried,
  };
}

/** The body that a feature reads when it begins another. Left out, it is the newest solid. */
export function sourceBodyOf({ feature, regeneration }: Step<'move' | 'extrude'>): BodyId {
  const { bodies } = regeneration.before(feature.id);
  return feature.body ?? (bodies.findLast(({ shape }) => shape.solids.length > 0) ?? bodies.at(-1)!).id;
}
