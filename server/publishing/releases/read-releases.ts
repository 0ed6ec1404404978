import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import type { Queryable } from '@/server/core/db/connect';
import { keyset, listFields } from '@/server/core/db/paging';
import { idField } from '@/server/core/errors/fields';
import { versions } from '@/server/publishing/versions/tables';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { people } from '@/server/tenancy/accounts/tables';
import { previousRelease, releasesInEffect } from './releases-in-effect';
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

    const standing = await releasesInEffect(db, input.appid);
    const [live] = standing;

    return {
      ...paging.page(rows),
      liveRelease:
        (live && (await releasesOf(db, live.versionId)).find(({ id }) => id === live.id)) ?? null,
      rollbackVersionId: previousRelease(standing)?.versionId ?? null,
    };
  },
});
