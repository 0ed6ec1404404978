import { ClickHouse } from '@/server/core/clickhouse/database';
import type { ClickHouseServer } from '@/server/core/clickhouse/server';
import { ch, identifier } from '@/server/core/clickhouse/sql';
import type { Database } from '@/server/core/db/connect';
import { newId } from '@/server/core/db/ids';
import { createTables } from './schema';
import { lockStore, readStoreRow, updateStoreRow } from './store-row';
import type { StoreRow } from './tables';

/** This ClickHouse is not the one that the installation's figures are in. */
export class WrongStore extends Error {}

interface Identity {
  installationId: string;
  token: string;
}

/** Makes the database and its tables if need be, and says whose figures it holds. */
export async function prepareStore(server: ClickHouseServer, installationId: string) {
  const store = new ClickHouse(server, server.databaseFor(installationId));
  const system = new ClickHouse(server, 'system');

  // Asked first, because a user who was given a database may not be allowed to make one.
  const [exists] = await system.rows(ch`SELECT 1 FROM databases WHERE name = ${store.name}`, {
    seconds: 5,
  });
  if (!exists) await system.run(ch`CREATE DATABASE IF NOT EXISTS ${identifier(store.name)}`);
  await createTables(store);

  const [identity] = await store.rows<Identity>(ch`SELECT * FROM installation`);
  return { store, identity };
}

export async function markStore(store: ClickHouse, installationId: string): Promise<Identity> {
  const identity = { installationId, token: newId('chs') };
  await store.insert('installation', [identity]);
  return identity;
}

export const takenByAnother = (store: ClickHouse) =>
  new WrongStore(
    `The ClickHouse database "${store.name}" holds the analytics of another installation. ` +
      'Name an empty one at the end of CLICKHOUSE_URL.',
  );

export function figuresElsewhere({ isEmbedded }: ClickHouseServer): WrongStore {
  const here = isEmbedded ? 'this data folder' : 'the one at CLICKHOUSE_URL';

  return new WrongStore(
    `This installation keeps its analytics in another ClickHouse than ${here}, and a second one would split the figures. ` +
      'Give every copy the same CLICKHOUSE_URL, after `atrium move-analytics` has moved them there from the first data folder. ' +
      'If they are lost for good, run `atrium move-analytics --empty`.',
  );
}

const tokens = new WeakMap<ClickHouse, string>();

/** Before a write, since the figures may have been moved away while this replica ran. */
export function requireClaimed(store: ClickHouse, { token }: StoreRow): void {
  if (tokens.get(store) !== token)
    throw new WrongStore('The analytics have moved to another ClickHouse.');
}

/** The first ClickHouse that an installation opens becomes its store, and any other is refused. */
export async function claimStore(db: Database, server: ClickHouseServer): Promise<ClickHouse> {
  const { installationId } = await readStoreRow(db);

  return db.transaction(async (tx) => {
    await lockStore(tx, 'open');
    const { token } = await readStoreRow(tx);
    const { store, identity } = await prepareStore(server, installationId);

    if (identity && identity.installationId !== installationId) throw takenByAnother(store);
    if (token && token !== identity?.token) throw figuresElsewhere(server);

    const claimed = identity ?? (await markStore(store, installationId));
    if (!token) await updateStoreRow(tx, { token: claimed.token });

    tokens.set(store, claimed.token);
    return store;
  });
}
