import { cached } from '@/server/db/cached';
import { readSuperapp } from '@/server/superapps/superapp-row';

export const timeZoneOf = cached(
  async ({ db }, superappId) => (await readSuperapp(db, superappId)).timeZone,
);
