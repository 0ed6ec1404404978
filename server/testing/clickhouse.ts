import { randomBytes } from 'node:crypto';
import { createClient } from '@clickhouse/client';
import { inject } from 'vitest';

/** A `CLICKHOUSE_URL` on the ClickHouse that all test files share. Atrium makes the database on first use. */
export function createClickHouseDatabase() {
  const name = `atrium_test_${randomBytes(6).toString('hex')}`;

  return {
    url: new URL(`/${name}`, inject('clickhouseUrl')).href,
    async drop() {
      const client = createClient({ url: inject('clickhouseUrl') });
      await client.command({
        query: `DROP DATABASE IF EXISTS ${name} SYNC`,
        clickhouse_settings: { wait_end_of_query: 1 },
      });
      await client.close();
    },
  };
}
