import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'drizzle-orm';
import type { Platform } from '@/server/core/platform';

/** A probe gives up within a few seconds, and must have its answer before that. */
const patienceMs = 2000;

export function isDatabaseUp({ db }: Platform): Promise<boolean> {
  const answer = db.execute(sql`select 1`).then(
    () => true,
    () => false,
  );
  return Promise.race([answer, sleep(patienceMs, false, { ref: false })]);
}
