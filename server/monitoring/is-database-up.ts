import { sql } from 'drizzle-orm';
import type { Platform } from '@/server/platform';

export function isDatabaseUp({ db }: Platform): Promise<boolean> {
  return db.execute(sql`select 1`).then(
    () => true,
    () => false,
  );
}
