import { cached } from '@/server/core/db/cached';
import { readSuperapp } from '@/server/tenancy/superapps/superapp-row';

export const timeZoneOf = cached(
  async ({ db }, superappId) => (await readSuperapp(db, superappId)).timeZone,
);
