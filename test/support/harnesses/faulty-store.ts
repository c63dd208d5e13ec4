/** The embedded store, with a database that can be made slow or made to refuse writes. */
import { StoreError } from '../../../server/store/database.ts';
import { openDatabase, Store } from '../../../server/store/store.ts';

export async function openFaultyStore(data) {
  const database = await openDatabase({ data });
  const faults = { refusesWrites: false, refused: 0, holdReads: undefined, holdWrites: undefined, writes: 0 };
  const store = await Store.on({
    dialect: database.dialect,
    close: () => database.close(),
    async read(statement) {
      await faults.holdReads;
      return database.read(statement);
    },
    async write(...statements) {
      faults.writes++;
      await faults.holdWrites;
      if (!faults.refusesWrites) return database.write(...statements);
      faults.refused++;
      throw new StoreError('The disk is full.');
    },
  });
  /** `kind` is `holdReads` or `holdWrites`. Returns a function that lets them go on. */
  function hold(kind) {
    let release;
    faults[kind] = new Promise((resolve) => (release = resolve));
    return release;
  }
  return { store, faults, hold };
}
