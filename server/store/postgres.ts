/** The database of a cluster. PostgreSQL groups concurrent commits by itself. */
import pg from 'pg';
import { StoreError, type Database, type Statement } from './database.ts';

const CONNECT_TIMEOUT_MS = 5000;
/** Ends a query whose server vanished without closing the connection. */
const QUERY_TIMEOUT_MS = 60_000;

function toQuery({ text, values }: Statement): pg.QueryConfig {
  let count = 0;
  return { text: text.replaceAll('?', () => `$${++count}`), values: [...values] };
}

export class PostgresDatabase implements Database {
  readonly dialect = 'postgres';
  private readonly pool: pg.Pool;

  constructor(url: string) {
    const types = new pg.TypeOverrides();
    types.setTypeParser(pg.types.builtins.INT8, Number);
    this.pool = new pg.Pool({
      connectionString: url,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      query_timeout: QUERY_TIMEOUT_MS,
      types,
    });
    // A dropped connection fails the query that uses it. Without a listener, it would also end the process.
    const ignore = () => {};
    this.pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
  }

  async read<Row>(statement: Statement): Promise<Row[]> {
    try {
      return (await this.pool.query(toQuery(statement))).rows as Row[];
    } catch (error) {
      throw new StoreError(error);
    }
  }

  async write<Row>(...statements: Statement[]): Promise<Row[]> {
    let client: pg.PoolClient | undefined;
    try {
      client = await this.pool.connect();
      let rows: Row[] = [];
      await client.query('BEGIN');
      for (const statement of statements) rows = (await client.query(toQuery(statement))).rows as Row[];
      await client.query('COMMIT');
      client.release();
      return rows;
    } catch (error) {
      // Closing the connection rolls the transaction back, even if the connection can no longer send ROLLBACK.
      client?.release(true);
      throw new StoreError(error);
    }
  }

  close(): Promise<void> {
    return this.pool.end();
  }
}
