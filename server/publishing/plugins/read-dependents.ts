import { and, countDistinct, eq, inArray, sql } from 'drizzle-orm';
import { z } from 'zod';
import { byAge, filterBy, keyset, listFields, matches } from '@/server/core/db/paging';
import { idField } from '@/server/core/errors/fields';
import { activeRollout } from '@/server/publishing/releases/find-rollout';
import { releases } from '@/server/publishing/releases/tables';
import { onVersion } from '@/server/publishing/versions/on-version';
import { versions } from '@/server/publishing/versions/tables';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { programs } from '@/server/tenancy/programs/tables';
import { teams } from '@/server/tenancy/teams/tables';
import { requests } from '@/server/workflow/review/tables';
import { findActiveHosts, reachesDevices } from './active-hosts';
import { isOffered } from './pin-plugins';
import { hostVersions, listPinnedPlugins } from './pinned-plugins';
import { pluginPins, pluginTakedowns, pluginUses } from './tables';

/** A plug-in's released versions, each with its takedowns and the programs that depend on it. */
export const listPluginVersions = operation({
  input: z.object({ appid: idField, ...listFields }),
  access: onProgram('view'),
  async run({ db, input, program: { appid } }) {
    const paging = keyset(byAge(versions.id), input);
    const released = db
      .select({ id: releases.versionId })
      .from(releases)
      .where(eq(releases.appid, appid));

    const rows = await db
      .select({
        id: versions.id,
        version: versions.version,
        isOffered: sql<boolean>`${isOffered(db, appid)}`,
        programs: countDistinct(programs.appid),
        livePrograms: countDistinct(
          sql`case when ${reachesDevices(db)} then ${programs.appid} end`,
        ),
        pageKey: paging.key,
      })
      .from(versions)
      .leftJoin(pluginPins, eq(pluginPins.pluginVersionId, versions.id))
      .leftJoin(hostVersions, eq(hostVersions.id, pluginPins.versionId))
      .leftJoin(programs, eq(programs.appid, hostVersions.appid))
      .where(
        and(inArray(versions.id, released), matches(input.search, versions.version), paging.where),
      )
      .groupBy(versions.id)
      .orderBy(...paging.orderBy)
      .limit(paging.limit);

    const ids = rows.map(({ id }) => id);
    const takedowns = await db
      .select()
      .from(pluginTakedowns)
      .where(inArray(pluginTakedowns.versionId, ids));

    return paging.page(
      rows.map((row) => ({
        ...row,
        takedowns: takedowns.filter(({ versionId }) => versionId === row.id),
      })),
    );
  },
});

/** The versions of other programs that are pinned to this plug-in. */
export const listDependents = operation({
  input: z.object({ appid: idField, version: z.string().max(64).optional(), ...listFields }),
  access: onProgram('view'),
  async run({ db, input, program }) {
    const paging = keyset(
      { columns: [pluginPins.versionId, pluginPins.alias], direction: 'desc' },
      input,
    );

    const rows = await db
      .select({
        id: sql<string>`${pluginPins.versionId} || ${pluginPins.alias}`,
        programName: programs.name,
        programVersion: hostVersions.version,
        teamName: teams.name,
        status: hostVersions.status,
        live: sql<boolean>`${programs.liveVersionId} is not distinct from ${hostVersions.id}`,
        reachesDevices: sql<boolean>`coalesce(${reachesDevices(db)}, false)`,
        range: pluginPins.range,
        version: versions.version,
        pageKey: paging.key,
      })
      .from(pluginPins)
      .innerJoin(versions, eq(versions.id, pluginPins.pluginVersionId))
      .innerJoin(hostVersions, eq(hostVersions.id, pluginPins.versionId))
      .innerJoin(programs, eq(programs.appid, hostVersions.appid))
      .innerJoin(teams, eq(teams.id, programs.teamId))
      .where(
        and(
          eq(versions.appid, program.appid),
          filterBy(versions.version, input.version),
          matches(input.search, programs.name, teams.name),
          paging.where,
        ),
      )
      .orderBy(...paging.orderBy)
      .limit(paging.limit);
    return paging.page(rows);
  },
});

/** How many programs lose the plug-in if all of it is taken down. */
export const countActiveHosts = operation({
  input: z.object({ appid: idField }),
  access: onProgram('view'),
  run: async ({ db, program }) => ({ count: (await findActiveHosts(db, program.appid)).length }),
});

/** The plug-ins that a program has asked for, and the version of each in its live and staged versions. */
export const listProgramPlugins = operation({
  input: z.object({ appid: idField }),
  access: onProgram('view'),
  async run({ db, program }) {
    const { id, pluginId, status, reason } = pluginUses;
    const live = await listPinnedPlugins(db, program.liveVersionId ?? '');

    const rollout = await activeRollout(db, program.appid);
    const staged = await listPinnedPlugins(db, rollout?.versionId ?? '');

    const uses = await db
      .select({ id, pluginId, status, reason, name: programs.name, pendingRequestId: requests.id })
      .from(pluginUses)
      .innerJoin(programs, eq(programs.appid, pluginId))
      .leftJoin(requests, and(eq(requests.subjectId, id), eq(requests.status, 'pending')))
      .where(eq(pluginUses.appid, program.appid))
      .orderBy(programs.name);

    return uses.map((use) => {
      const [inLive, inStaged] = [live, staged].map((pins) => {
        const pin = pins.find((pinned) => pinned.id === use.pluginId);
        return pin && { version: pin.version, status: pin.status };
      });
      return { ...use, live: inLive ?? null, staged: inStaged ?? null };
    });
  },
});

export const getVersionPlugins = operation({
  input: z.object({ versionId: idField }),
  access: onVersion('view'),
  async run({ db, version }) {
    return (await listPinnedPlugins(db, version.id)).map(({ facts: _facts, ...pin }) => pin);
  },
});
