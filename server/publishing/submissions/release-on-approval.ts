import { and, eq, not, sql } from 'drizzle-orm';
import semver from 'semver';
import { z } from 'zod';
import { paths } from '@/server/core/console-paths';
import { Refusal } from '@/server/core/errors/refusal';
import { findMissingPlugins } from '@/server/publishing/plugins/pinned-plugins';
import { activeRollout } from '@/server/publishing/releases/find-rollout';
import { releaseNow } from '@/server/publishing/releases/release-version';
import { releasesInEffect } from '@/server/publishing/releases/releases-in-effect';
import { stageFields } from '@/server/publishing/releases/start-rollout';
import { systemActor } from '@/server/tenancy/access/actor';
import type { Write } from '@/server/tenancy/access/transact';
import { people } from '@/server/tenancy/accounts/tables';
import { recordAudit } from '@/server/tenancy/audit/record-audit';
import { holdsOnProgram } from '@/server/tenancy/credentials/maker-rights';
import { findHolders } from '@/server/tenancy/members/find-holders';
import { notify } from '@/server/tenancy/notifications/notify';
import { lockProgram } from '@/server/tenancy/programs/program-row';
import { type Submitted, updateSubmission } from './on-submission';

type Hold = {
  cause: 'newer_is_live' | 'newer_is_staged' | 'plugin_is_stopped';
  /** The newer version, or the plug-in's. */
  version: string;
};

/** What has happened since the team gave its order, and makes that order harmful. */
async function findHold({ tx }: Write, { version }: Submitted): Promise<Hold | undefined> {
  const [live] = await releasesInEffect(tx, version.appid);
  if (live && semver.gt(live.version, version.version)) {
    return { cause: 'newer_is_live', version: live.version };
  }

  const staged = await activeRollout(tx, version.appid);
  if (staged && semver.gt(staged.version, version.version)) {
    return { cause: 'newer_is_staged', version: staged.version };
  }

  const [missing] = await findMissingPlugins(tx, version.id);
  return missing && { cause: 'plugin_is_stopped', version: `${missing.name} ${missing.version}` };
}

/** The order is carried out in its giver's name, so it ends with their right to release. */
async function findLapsedOrder({ tx }: Write, { request }: Submitted) {
  const giver = await tx
    .select({ name: people.name })
    .from(people)
    .where(
      and(
        eq(people.id, request.requestedBy ?? ''),
        not(holdsOnProgram(sql`${request.requestedBy}`, 'version.release', sql`${request.appid}`)),
      ),
    );

  return giver[0] && new Refusal('conflict.release_order_lapsed', giver[0]);
}

/** In a savepoint, so that a release which cannot happen leaves the approval standing. */
async function tryRelease(write: Write, { version }: Submitted, percent: number) {
  try {
    await write.tx.transaction(async (tx) => {
      // It is the team's standing order, and not the reviewer's act.
      const asSystem: Write = {
        ...write,
        tx,
        actor: systemActor,
        audit: (entry) =>
          recordAudit(tx, systemActor, write.now, {
            ...entry,
            after: { ...entry.after, onApproval: true },
          }),
      };
      await releaseNow(asSystem, version, z.object(stageFields).parse({ percent }));
    });
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** Releases an approved version as its team chose, or tells the team why not. */
export async function releaseOnApproval(write: Write, submitted: Submitted): Promise<void> {
  const { request, version, submission } = submitted;
  const percent = submission.releasePercent;
  if (percent === null) return;

  await lockProgram(write, version.appid);
  const hold = await findHold(write, submitted);
  const problem = hold
    ? new Refusal(`conflict.${hold.cause}`, { version: hold.version })
    : ((await findLapsedOrder(write, submitted)) ?? (await tryRelease(write, submitted, percent)));

  if (problem) {
    await updateSubmission(write, request.id, { releaseProblem: problem.inEveryLanguage() });
  }

  const outcome = problem ? 'release_held' : 'released_on_approval';
  await notify(write, await findHolders(write.tx, request, 'version.release'), {
    type: hold ? 'release_held_for' : outcome,
    params: { title: request.title, percent, ...hold },
    path: paths.version(version.appid, version.id),
    subjectId: version.id,
  });
}
