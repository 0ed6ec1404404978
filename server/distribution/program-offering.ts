import { and, eq, max } from 'drizzle-orm';
import semver from 'semver';
import { lookUpProgram } from '@/server/access/guards';
import { readGrantedApis } from '@/server/apis/api-policy';
import { cached } from '@/server/db/cached';
import { inSnapshot } from '@/server/db/transact';
import { readActiveDomains } from '@/server/domains/domain-policy';
import { standingReleases } from '@/server/releases/standing-releases';
import { releasedBundles, releases } from '@/server/releases/tables';
import type { PackageFacts } from '@/toolchain/report';
import type { SignedManifest } from './manifest';

export interface OfferedRelease {
  version: string;
  facts: PackageFacts;
  releaseNumber: number;
  /** By key id. */
  signed: Map<string, SignedManifest>;
}

/** All that devices may get of one program, read in one snapshot and kept until it changes. */
export const offeringOf = cached(({ db }, appid) =>
  inSnapshot(db, async (tx) => {
    const { program } = await lookUpProgram(tx, { appid });

    const [lastRollback] = await tx
      .select({ number: max(releases.number) })
      .from(releases)
      .where(and(eq(releases.appid, appid), eq(releases.kind, 'rollback')));

    // Newest first. An older release is of use only if it runs on an older container.
    const offered: OfferedRelease[] = [];
    for (const { version, facts, number } of await standingReleases(tx, appid)) {
      const floor = offered.at(-1)?.facts.minContainerVersion;
      if (!facts || (floor && semver.gte(facts.minContainerVersion, floor))) continue;

      // A device that ran an undone release accepts this one only under a higher number.
      const releaseNumber = Math.max(number, lastRollback?.number ?? 0);
      offered.push({ version, facts, releaseNumber, signed: new Map() });
    }

    const bundles = await tx.select().from(releasedBundles).where(eq(releasedBundles.appid, appid));
    return {
      program,
      offered,
      bundleHashes: new Set(bundles.map(({ hash }) => hash)),
      domains: await readActiveDomains(tx, appid),
      grantedApis: await readGrantedApis(tx, appid),
    };
  }),
);

export type Offering = Awaited<ReturnType<typeof offeringOf>>;
