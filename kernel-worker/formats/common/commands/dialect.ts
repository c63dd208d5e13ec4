/** Describes what a target can express in addition to the basic commands. */
import type { FieldTable } from '../field-table.ts';
import type { Command, OptionalType } from './command.ts';

export type Ability =
  | 'ellipses'
  | 'splines'
  /** Sketch dimensions, and construction curves of every kind. */
  | 'dimensions'
  | 'turnedPlanes'
  | 'upToFace'
  /** An extrusion that adds material through all ends with a flat face at the far side of the solid. */
  | 'addingThroughAll'
  | 'loftsToPoint'
  | 'patternsOfMany'
  /** The centre of a hole may lie outside the edges of its face. */
  | 'holesAnywhere'
  /** A body can be rotated about an axis that is not parallel to X, Y or Z. */
  | 'slantedTurns'
  /** In a part with several bodies, a sweep, a loft or a hole can be limited to one body. */
  | 'confinedTools';

/** The commands that a target may have in some forms only. */
export type PartialType = 'hole' | 'mirror' | 'linearPattern' | 'circularPattern';

export interface Dialect<T extends OptionalType = OptionalType> {
  /** The target's name in messages, as in "CATIA has no command for this". */
  readonly label: string;
  readonly fields: FieldTable;
  /** A target that has `combine` keeps bodies separate. For any other target, they are built as one body. */
  readonly has: readonly (T | Ability)[];
  /** Tells whether the target's own command supports the settings of this one. */
  takes(command: Command<PartialType>): boolean;
}
