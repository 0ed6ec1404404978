import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { onProgram } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { people } from '@/server/accounts/tables';
import type { Queryable } from '@/server/db/connect';
import { keyset, listFields } from '@/server/db/paging';
import { idField } from '@/server/refusals/fields';
import { versions } from '@/server/versions/tables';
import { previousRelease, standingReleases } from './standing-releases';
import { releases } from './tables';

const releaseColumns = {
  id: releases.id,
  number: releases.number,
  kind: releases.kind,
  createdAt: releases.createdAt,
  revertedAt: releases.revertedAt,
  releasedBy: people.name,
};

export function releasesOf(db: Queryable, versionId: string) {
  return db
    .select(releaseColumns)
    .from(releases)
    .leftJoin(people, eq(people.id, releases.releasedBy))
    .where(eq(releases.versionId, versionId))
    .orderBy(releases.number);
}

export const listReleases = operation({
  input: z.object({ appid: idField, cursor: listFields.cursor, limit: listFields.limit }),
  access: onProgram('view'),
  async run({ db, input }) {
    const paging = keyset({ columns: [releases.number], direction: 'desc' }, input);

    const rows = await db
      .select({
        ...releaseColumns,
        versionId: versions.id,
        version: versions.version,
        pageKey: paging.key,
      })
      .from(releases)
      .innerJoin(versions, eq(versions.id, releases.versionId))
      .leftJoin(people, eq(people.id, releases.releasedBy))
      .where(and(eq(releases.appid, input.appid), paging.where))
      .orderBy(...paging.orderBy)
      .limit(paging.limit);

    const standing = await standingReleases(db, input.appid);
    const [live] = standing;

    return {
      ...paging.page(rows),
      liveRelease:
        (live && (await releasesOf(db, live.versionId)).find(({ id }) => id === live.id)) ?? null,
      rollbackVersionId: previousRelease(standing)?.versionId ?? null,
    };
  },
});
