/** What a target can express beyond the commands that all of them have. */
import type { FieldTable } from '../field-table.ts';
import type { Command, OptionalType } from './command.ts';

export type Ability =
  | 'ellipses'
  | 'splines'
  /** Sketch dimensions, and construction curves of every kind. */
  | 'dimensions'
  | 'turnedPlanes'
  | 'upToFace'
  /** An extrusion that adds through all ends flat, at the far side of the solid. */
  | 'addingThroughAll'
  | 'loftsToPoint'
  | 'patternsOfMany'
  /** The middle of a hole may lie beyond the edges of its face. */
  | 'holesAnywhere'
  /** A body can be turned about an axis that is not along X, Y or Z. */
  | 'slantedTurns'
  /** Among several bodies, a sweep, a loft or a hole can be confined to one. */
  | 'confinedTools';

/** The commands that a target may have in some forms only. */
export type PartialType = 'hole' | 'mirror' | 'linearPattern' | 'circularPattern';

export interface Dialect<T extends OptionalType = OptionalType> {
  /** As in "CATIA has no command for this". */
  readonly label: string;
  readonly fields: FieldTable;
  /** One that has `combine` keeps bodies apart; for any other, they are built as one. */
  readonly has: readonly (T | Ability)[];
  /** Whether its command can be set as this one is. */
  takes(command: Command<PartialType>): boolean;
}
