/** The features that make a solid of their own and combine it with a body. Patterns repeat these. */
import type { FeatureType } from '../../../../shared/history/feature.ts';
import type { Operation, SolidWriter } from './combining.ts';
import { extrusion } from './extrude.ts';
import { hole } from './hole.ts';
import * as primitives from './primitives.ts';
import type { Step } from './step.ts';
import { helix, loft, revolution, sweep } from './sweeps.ts';

const writers = { extrude: extrusion, revolve: revolution, sweep, helix, loft, hole, ...primitives };

export type SolidType = keyof typeof writers;

export const isSolidType = (type: FeatureType): type is SolidType => Object.hasOwn(writers, type);

export const solidWriterOf = (step: Step): SolidWriter =>
  (writers[step.feature.type as SolidType] as (step: Step) => SolidWriter)(step);

export const operationOf = ({ feature }: Step): Operation =>
  'operation' in feature ? feature.operation : 'cut';
