import { and, eq } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { apiGrants, restrictedApis } from './tables';
import { alwaysRestrictedApis } from './vocabulary';

/** By name, with those that are always restricted first. */
export async function readRestrictedApis(db: Queryable, superappId: string) {
  const { name, custom, description } = restrictedApis;
  const chosen = await db
    .select({ name, custom, description })
    .from(restrictedApis)
    .where(eq(restrictedApis.superappId, superappId))
    .orderBy(name);

  return [
    ...alwaysRestrictedApis.map((api) => ({
      name: api as string,
      custom: false,
      description: '',
      always: true,
    })),
    ...chosen.map((api) => ({ ...api, always: false })),
  ];
}

export async function readGrantedApis(db: Queryable, appid: string): Promise<string[]> {
  const rows = await db
    .select({ api: apiGrants.api })
    .from(apiGrants)
    .where(and(eq(apiGrants.appid, appid), eq(apiGrants.status, 'granted')))
    .orderBy(apiGrants.api);
  return rows.map((row) => row.api);
}
