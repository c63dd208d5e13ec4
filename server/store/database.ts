/** The small interface that the store needs from a SQL database. The same queries run on SQLite and PostgreSQL. */

export type SqlValue = string | number | Uint8Array | null;

/** A SQL statement. Each `?` in the text stands for one of the values. */
export interface Statement {
  readonly text: string;
  readonly values: readonly SqlValue[];
}

export const sql = (parts: TemplateStringsArray, ...values: SqlValue[]): Statement => ({
  text: parts.join('?'),
  values,
});

export interface Database {
  readonly dialect: 'sqlite' | 'postgres';
  read<Row>(statement: Statement): Promise<Row[]>;
  /**
   * Runs the statements as one transaction. It resolves with the rows of the last one, when the change is safely on
   * disk.
   */
  write<Row>(...statements: Statement[]): Promise<Row[]>;
  close(): Promise<void>;
}

/** The database is unreachable or refused a statement. Trying again later may succeed. */
export class StoreError extends Error {
  override readonly name = 'StoreError';

  constructor(cause: unknown) {
    super(`The store failed: ${cause instanceof Error ? cause.message || cause.name : String(cause)}`, {
      cause,
    });
  }
}
