import { and, eq, isNotNull } from 'drizzle-orm';
import semver from 'semver';
import { z } from 'zod';
import type { Queryable } from '@/server/core/db/connect';
import { byName, keyset, listFields, matches } from '@/server/core/db/paging';
import { idField } from '@/server/core/errors/fields';
import { found } from '@/server/core/errors/refusal';
import { readActiveDomains } from '@/server/publishing/domains/domain-policy';
import { versions } from '@/server/publishing/versions/tables';
import { inPlace } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { programs } from '@/server/tenancy/programs/tables';
import { teams } from '@/server/tenancy/teams/tables';
import { isOffered, isPluginOf } from './pin-plugins';
import { pluginUses } from './tables';

const { appid, name, icon, description, status } = programs;
const listing = { id: appid, name, icon, description, status, teamName: teams.name };

function countUsers(db: Queryable) {
  return db.$count(
    pluginUses,
    and(eq(pluginUses.pluginId, appid), eq(pluginUses.status, 'granted')),
  );
}

/** The plug-ins that are on the air, for every team of the superapp. */
export const listDirectory = operation({
  input: z.object({ placeId: idField, ...listFields }),
  access: inPlace('view'),
  async run({ db, input, place }) {
    const paging = keyset(byName(name, appid), input);

    const rows = await db
      .select({ ...listing, users: countUsers(db), pageKey: paging.key })
      .from(programs)
      .innerJoin(teams, eq(teams.id, programs.teamId))
      .where(
        and(
          isPluginOf(place.superappId),
          eq(status, 'live'),
          matches(input.search, name, description, appid, teams.name),
          paging.where,
        ),
      )
      .orderBy(...paging.orderBy)
      .limit(paging.limit);
    return paging.page(rows);
  },
});

/** What a team needs in order to choose and declare a plug-in. Nothing unreleased is in it. */
export const getDirectoryEntry = operation({
  input: z.object({ placeId: idField, pluginId: idField }),
  access: inPlace('view'),
  async run({ db, input: { pluginId }, place }) {
    const [plugin] = await db
      .select({ ...listing, users: countUsers(db) })
      .from(programs)
      .innerJoin(teams, eq(teams.id, programs.teamId))
      .where(
        and(eq(appid, pluginId), isPluginOf(place.superappId), isNotNull(programs.liveVersionId)),
      );

    const offered = await db
      .select({
        version: versions.version,
        description: versions.description,
        facts: versions.facts,
      })
      .from(versions)
      .where(isOffered(db, found(plugin).id));

    const { facts } = offered.sort((a, b) => semver.rcompare(a.version, b.version))[0] ?? {};
    const domains = await readActiveDomains(db, pluginId);

    return {
      ...found(plugin),
      versions: offered.map(({ version, description }) => ({ version, description })),
      components: facts?.offers?.components ?? [],
      pages: facts?.offers?.pages ?? [],
      apis: facts?.apis ?? [],
      permissions: facts?.permissions ?? [],
      size: facts?.packages[0]?.size ?? null,
      domains: [...new Set(domains.map(({ pattern }) => pattern))],
    };
  },
});
