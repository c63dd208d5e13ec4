/** What neutral XML can express. */
import type { Dialect } from '../common/commands/dialect.ts';
import { hasFlatEnd } from '../common/commands/holes.ts';
import type { NativeType } from './write-solids.ts';
import { neutralFields } from './fields.ts';

/** In neutral XML, every hole has a depth, a simple hole has a flat bottom, and patterns repeat only features. */
export const neutralDialect: Dialect<NativeType> = {
  label: 'neutral XML',
  fields: neutralFields,
  has: ['hole', 'linearPattern', 'circularPattern', 'patternsOfMany', 'holesAnywhere', 'confinedTools'],
  takes: (command) =>
    command.type === 'hole'
      ? !command.through && (command.style !== 'simple' || hasFlatEnd(command))
      : command.type !== 'mirror' && Object.keys(command.features).length > 0,
};
