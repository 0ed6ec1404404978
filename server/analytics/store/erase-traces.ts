import { inArray } from 'drizzle-orm';
import { type ClickHouse, unlimited } from '@/server/core/clickhouse/database';
import { ch } from '@/server/core/clickhouse/sql';
import type { Queryable } from '@/server/core/db/connect';
import type { Platform } from '@/server/core/platform';
import type { Vault } from '@/server/core/vault/vault';
import { userKeyOf } from './schema';
import { lockStore } from './store-row';
import { erasures } from './tables';

const sealedFor = 'analytics erasure';

/** In the transaction that erases a user, so that ClickHouse follows even if it is away just then. */
export async function noteErasure(
  tx: Queryable,
  vault: Vault,
  pseudonyms: string[],
): Promise<void> {
  if (pseudonyms.length === 0) return;

  await tx
    .insert(erasures)
    .values(pseudonyms.map((pseudonym) => ({ pseudonym: vault.seal(pseudonym, sealedFor) })));
}

async function eraseUsers(store: ClickHouse, pseudonyms: string[]) {
  const keys = ch`(SELECT ${userKeyOf(ch`arrayJoin(${pseudonyms})`)})`;

  // A launch may have begun before its user signed in.
  const launches = await store.rows<{ launch: string }>(
    ch`SELECT DISTINCT launchId AS launch FROM traces WHERE user IN ${keys}`,
    unlimited,
  );
  const ids = ch`CAST(${launches.map(({ launch }) => launch)}, 'Array(UUID)')`;
  const isOfLaunches = ch`toUInt128(launchId) IN (SELECT toUInt128(arrayJoin(${ids})))`;

  // The traces are last, since a second attempt finds the launches there.
  await store.run(
    ch`ALTER TABLE occurrences DELETE WHERE user IN ${keys} OR ${isOfLaunches}`,
    unlimited,
  );
  if (launches.length > 0)
    await store.run(ch`ALTER TABLE traces DELETE WHERE ${isOfLaunches}`, unlimited);
  await store.run(
    ch`ALTER TABLE events UPDATE data = map(), user = 0 WHERE user IN ${keys}`,
    unlimited,
  );
}

/** Carries out all erasures that wait, together. `settle` brings in what their users sent before. */
export function eraseNoted(
  { bulkDb, vault }: Platform,
  store: ClickHouse,
  settle: (pseudonyms: string[]) => Promise<void>,
) {
  return bulkDb.transaction(async (tx) => {
    await lockStore(tx, 'erase');

    while (true) {
      const sealed = (await tx.select().from(erasures).limit(20_000)).map((row) => row.pseudonym);
      if (sealed.length === 0) return;

      const pseudonyms = sealed.map((one) => vault.unseal(one, sealedFor));
      await settle(pseudonyms);
      await eraseUsers(store, pseudonyms);
      await tx.delete(erasures).where(inArray(erasures.pseudonym, sealed));
    }
  });
}
