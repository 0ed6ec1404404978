import { and, eq, inArray, max } from 'drizzle-orm';
import semver from 'semver';
import { MINUTE } from '@/server/core/clock';
import { cached } from '@/server/core/db/cached';
import type { Queryable } from '@/server/core/db/connect';
import { only } from '@/server/core/db/rows';
import { inSnapshot } from '@/server/core/db/snapshot';
import { found } from '@/server/core/errors/refusal';
import { readGrantedApis } from '@/server/publishing/apis/api-policy';
import { readActiveDomains } from '@/server/publishing/domains/domain-policy';
import {
  type OfferedPlugin,
  readOfferedPlugins,
  readWithdrawnBundles,
} from '@/server/publishing/plugins/offered-plugins';
import { listStoppedPlugins } from '@/server/publishing/plugins/pinned-plugins';
import { activeRollout } from '@/server/publishing/releases/find-rollout';
import { releasesInEffect } from '@/server/publishing/releases/releases-in-effect';
import { releasedBundles, releases } from '@/server/publishing/releases/tables';
import { versions } from '@/server/publishing/versions/tables';
import { lookUpProgram } from '@/server/tenancy/access/guards';
import type { Program } from '@/server/tenancy/programs/tables';
import type { PackageFacts } from '@/toolchain/report';
import type { SignedManifest } from './manifest';

export interface OfferedRelease {
  version: string;
  facts: PackageFacts;
  releaseNumber: number;
  plugins: OfferedPlugin[];
  /** By key id. */
  signed: Map<string, SignedManifest>;
}

async function readStaged(db: Queryable, { appid, releaseNumberFloor }: Program) {
  const rollout = await activeRollout(db, appid);
  if (!rollout) return null;

  const { version, versionId, releaseNumber } = rollout;
  const { facts } = only(await db.select().from(versions).where(eq(versions.id, versionId)));

  const release: OfferedRelease = {
    version,
    facts: found(facts),
    releaseNumber: Math.max(releaseNumber, releaseNumberFloor + 1),
    plugins: await readOfferedPlugins(db, versionId, found(facts)),
    signed: new Map(),
  };
  return { rollout, release };
}

async function readReleasedVersions(db: Queryable, appid: string) {
  const rows = await db
    .selectDistinct({ version: versions.version })
    .from(releases)
    .innerJoin(versions, eq(versions.id, releases.versionId))
    .where(eq(releases.appid, appid));
  return new Set(rows.map(({ version }) => version));
}

/** All that devices may get of one program, read in one snapshot and kept until it changes. */
export const offeringOf = cached(
  ({ db }, appid) =>
    inSnapshot(db, async (tx) => {
      const { program } = await lookUpProgram(tx, { appid });

      const [lastRollback] = await tx
        .select({ number: max(releases.number) })
        .from(releases)
        .where(and(eq(releases.appid, appid), inArray(releases.kind, ['rollback', 'halt'])));

      // Newest first. An older release is of use only if it runs on an older container.
      const offered: OfferedRelease[] = [];
      for (const { version, versionId, facts, number } of await releasesInEffect(tx, appid)) {
        const floor = offered.at(-1)?.facts.minContainerVersion;
        if (!facts || (floor && semver.gte(facts.minContainerVersion, floor))) continue;

        // A device that ran an undone release accepts this one only under a higher number.
        const releaseNumber = Math.max(
          number,
          lastRollback?.number ?? 0,
          program.releaseNumberFloor,
        );
        const plugins = await readOfferedPlugins(tx, versionId, facts);
        offered.push({ version, facts, releaseNumber, plugins, signed: new Map() });
      }

      const bundles = await tx
        .select()
        .from(releasedBundles)
        .where(eq(releasedBundles.appid, appid));
      return {
        program,
        offered,
        staged: await readStaged(tx, program),
        releasedVersions: await readReleasedVersions(tx, appid),
        bundleHashes: new Set(bundles.map(({ hash }) => hash)),
        withdrawnBundles: program.kind === 'plugin' ? await readWithdrawnBundles(tx, appid) : null,
        stoppedPlugins: await listStoppedPlugins(tx, appid),
        domains: await readActiveDomains(tx, appid),
        grantedApis: await readGrantedApis(tx, appid),
      };
    }),
  // A load takes ten queries. Renewing 10,000 programs every minute would occupy a core.
  20 * MINUTE,
);

export type Offering = Awaited<ReturnType<typeof offeringOf>>;
