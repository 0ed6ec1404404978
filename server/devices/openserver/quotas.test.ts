import { expect, test } from 'vitest';
import { expireRows } from '@/server/admin/retention/expire-rows';
import { DAY, MINUTE } from '@/server/core/clock';
import { race } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { spendQuota } from './quotas';
import { quotaCounts } from './tables';

const { platform, clock, startReplica } = await startTestPlatform();
const copies = [platform, (await startReplica()).platform];

// Early in a UTC day, so that no test meets the end of one.
clock.advance(DAY - (clock.now().getTime() % DAY) + MINUTE);

/** In waves, so that some calls arrive while others are being written. */
async function spend(turn) {
  await new Promise((resolve) => setTimeout(resolve, turn % 7));
  await spendQuota(copies[turn % 2], 'shared', 'day', 100);
}

test('two replicas admit exactly one quota between them, and a new one the next day', async () => {
  expect(await race(250, spend)).toEqual({ ok: 100, daily_quota: 150 });
  await spendQuota(platform, 'another key', 'day', 1);

  clock.advance(DAY);
  expect(await race(101, spend)).toEqual({ ok: 100, daily_quota: 1 });
});

test('the counts of past periods expire, and the current one stays', async () => {
  clock.advance(DAY / 2);
  await expireRows(platform);

  expect(await platform.db.select().from(quotaCounts)).toMatchObject([{ calls: 101 }]);
});
