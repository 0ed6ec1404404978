import { and, eq, ne, sql } from 'drizzle-orm';
import { z } from 'zod';
import { ageSort, byAge, filterBy, keyset, listFields, matches } from '@/server/core/db/paging';
import { only } from '@/server/core/db/rows';
import { idField } from '@/server/core/errors/fields';
import { releasesOf } from '@/server/publishing/releases/read-releases';
import { setbackColumn } from '@/server/publishing/releases/setback';
import { releases } from '@/server/publishing/releases/tables';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { people } from '@/server/tenancy/accounts/tables';
import { requestsAbout } from '@/server/workflow/review/request-view';
import { onVersion } from './on-version';
import { versions } from './tables';
import { versionStatuses } from './vocabulary';

export const listVersions = operation({
  input: z.object({
    appid: idField,
    status: z.enum(versionStatuses).optional(),
    version: z.string().trim().max(64).optional(),
    sort: ageSort.default('newest'),
    ...listFields,
  }),
  access: onProgram('view'),
  async run({ db, input, program }) {
    const { id, version, status, description, errorCount, warningCount, createdAt } = versions;
    const paging = keyset(byAge(id, input.sort), input);

    const rows = await db
      .select({
        id,
        version,
        status,
        description,
        errorCount,
        warningCount,
        createdAt,
        uploadedBy: people.name,
        live: sql<boolean>`${id} is not distinct from ${program.liveVersionId}`,
        wasReleased: sql<boolean>`${db.$count(releases, and(eq(releases.versionId, id), ne(releases.kind, 'stage')))} > 0`,
        setback: setbackColumn(db),
        mainPackageSize: sql<number | null>`(${versions.facts} #>> '{packages,0,size}')::int`,
        pageKey: paging.key,
      })
      .from(versions)
      .innerJoin(people, eq(people.id, versions.uploadedBy))
      .where(
        and(
          eq(versions.appid, program.appid),
          filterBy(status, input.status),
          filterBy(version, input.version),
          matches(input.search, version, description),
          paging.where,
        ),
      )
      .orderBy(...paging.orderBy)
      .limit(paging.limit);
    return paging.page(rows);
  },
});

export const getVersion = operation({
  input: z.object({ versionId: idField }),
  access: onVersion('view'),
  async run({ db, version, program, roles }) {
    const { uploadedBy, setback } = only(
      await db
        .select({ uploadedBy: { id: people.id, name: people.name }, setback: setbackColumn(db) })
        .from(versions)
        .innerJoin(people, eq(people.id, versions.uploadedBy))
        .where(eq(versions.id, version.id)),
    );

    return {
      ...version,
      uploadedBy,
      live: program.liveVersionId === version.id,
      setback,
      requests: await requestsAbout(db, version.id),
      releases: await releasesOf(db, version.id),
      roles,
    };
  },
});
