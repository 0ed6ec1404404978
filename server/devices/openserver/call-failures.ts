import { and, desc, eq, gt, inArray, sql } from 'drizzle-orm';
import { z } from 'zod';
import { after, DAY } from '@/server/core/clock';
import { storableText } from '@/server/core/db/storable-text';
import { tally } from '@/server/core/db/tally';
import { idField } from '@/server/core/errors/fields';
import type { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { programs } from '@/server/tenancy/programs/tables';
import { callFailures } from './tables';

interface FailedCall {
  appid: string;
  endpoint: string;
  refusal: Refusal;
  errcode?: number;
  address?: string;
}

const keptFor = 7 * DAY;

const failures = tally<FailedCall>(async ({ db, clock }, sums) => {
  const appids = sums.map(({ entry }) => entry.appid);
  const known = await db
    .select({ appid: programs.appid })
    .from(programs)
    .where(inArray(programs.appid, appids));

  const rows = sums
    .filter(({ entry }) => known.some(({ appid }) => appid === entry.appid))
    .map(({ entry: { refusal, ...call }, count, at }) => {
      const { en, 'zh-CN': zh } = (refusal.extras.cause ?? refusal).inEveryLanguage();
      const cause = { en: storableText(en, 600), 'zh-CN': storableText(zh, 600) };
      return { ...call, code: refusal.code, cause, count, firstAt: at, lastAt: at };
    });
  if (rows.length === 0) return;

  const isStale = sql`${callFailures.lastAt} < ${after(clock.now(), -keptFor).toISOString()}`;
  await db
    .insert(callFailures)
    .values(rows)
    .onConflictDoUpdate({
      target: [callFailures.appid, callFailures.endpoint, callFailures.code],
      set: {
        cause: sql`excluded.cause`,
        address: sql`excluded.address`,
        lastAt: sql`excluded.last_at`,
        firstAt: sql`case when ${isStale} then excluded.first_at else ${callFailures.firstAt} end`,
        count: sql`excluded.count + case when ${isStale} then 0 else ${callFailures.count} end`,
      },
    });
});

/** Keeps the cause, and nothing that the caller sent as a credential. */
export function noteFailedCall(platform: Platform, call: FailedCall): void {
  if (!/^mp[0-9a-f]{16}$/.test(call.appid)) return;
  failures(platform).add(`${call.appid} ${call.endpoint} ${call.refusal.code}`, call);
}

export const listFailedCalls = operation({
  input: z.object({ appid: idField }),
  access: onProgram('program.debug'),
  async run({ platform, db, input }) {
    await failures(platform).flush();

    return db
      .select()
      .from(callFailures)
      .where(
        and(
          eq(callFailures.appid, input.appid),
          gt(callFailures.lastAt, after(platform.clock.now(), -keptFor)),
        ),
      )
      .orderBy(desc(callFailures.lastAt));
  },
});
