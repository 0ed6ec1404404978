import { and, eq } from 'drizzle-orm';
import { deviceDigest } from '@/server/analytics/usage/ingest-events';
import { openStore } from '@/server/analytics/usage/open-store';
import { recordEvents } from '@/server/analytics/usage/record-events';
import { settleEvents } from '@/server/analytics/usage/settle-events';
import { timeZoneOf } from '@/server/analytics/usage/time-zone';
import { DAY, HOUR } from '@/server/core/clock';
import type { Queryable } from '@/server/core/db/connect';
import { isStagedFor } from '@/server/publishing/releases/audience';
import { activeRollout } from '@/server/publishing/releases/find-rollout';
import type { Rollout } from '@/server/publishing/releases/tables';
import { releases } from '@/server/publishing/releases/tables';
import { judgeRollout } from '@/server/publishing/releases/tend-rollouts';
import { versions } from '@/server/publishing/versions/tables';
import { type Detailing, withDetails } from './sample-details';
import { playSession, type Session, sampleSessions } from './sample-traffic';
import { seededRandom } from './seeded-random';
import type { Stage } from './stage';

export const trafficDays = 60;

interface Traffic extends Pick<Detailing, 'profile' | 'shoppingDays'> {
  devices: number;
  /** Of the devices, those on which nobody is signed in. */
  anonymousShare?: number;
}

/** Gives the version that was live at a time. Devices learn of a release a day or so later. */
export async function liveVersions(db: Queryable, appid: string) {
  const history = await db
    .select({ version: versions.version, at: releases.createdAt })
    .from(releases)
    .innerJoin(versions, eq(versions.id, releases.versionId))
    .where(and(eq(releases.appid, appid), eq(releases.kind, 'release')))
    .orderBy(releases.number);

  return ({ at, device }: Session) => {
    const known = history.findLast((release) => +release.at + device.lagDays * 3 * HOUR < at);
    return (known ?? history[0])?.version ?? '';
  };
}

/**
 * Plays generated devices through the same code as real events. During a staged release it goes in
 * steps, and the real gate decides after each whether to rise or halt.
 */
export async function seedTraffic(
  stage: Stage,
  { superappId, appid }: { superappId: string; appid: string },
  { profile, devices, shoppingDays, anonymousShare = 0 }: Traffic,
): Promise<void> {
  const { db } = stage;
  stage.daysAgo(0);
  const now = stage.clock.now().getTime();

  // The stage's clock is set back for the gate, but the events arrive now.
  const present = stage.present;
  const store = await openStore(present);

  const random = seededRandom(devices);
  const timeZone = await timeZoneOf(stage, superappId);
  const liveAt = await liveVersions(db, appid);

  const sessions = Array.from({ length: devices }, () =>
    sampleSessions(random, `sample-device-${random.below(40_000)}`, { now, days: trafficDays }),
  ).flat();

  // Apart, so that the details change nothing of what the gate judges.
  const detailRandom = seededRandom(devices + 1);
  const deviceIds = [...new Set(sessions.map(({ device }) => device.id))];
  const anonymous = new Set(deviceIds.filter(() => detailRandom.chance(anonymousShare)));

  async function play(from: number, to: number, rollout?: Rollout) {
    const batches = sessions
      .filter(({ at }) => at >= from && at < to)
      .map((session) => {
        const { id: deviceId, platform } = session.device;
        const version =
          rollout && isStagedFor(rollout, { deviceId }) ? rollout.version : liveAt(session);

        const setting = { version, profile, shoppingDays, timeZone, now };
        const played = playSession(random, session, setting);

        return {
          ...played,
          superappId,
          appid,
          ...(!anonymous.has(deviceId) && { user: deviceId, rolloutId: rollout?.id }),
          events: withDetails(detailRandom, played.events, setting),
          device: deviceDigest(superappId, platform, deviceId),
        };
      });

    if (batches.length === 0) return;

    await recordEvents(present, store, batches);
    await settleEvents(present, store);
  }

  let rollout = await activeRollout(db, appid);
  let played = rollout?.startedAt.getTime() ?? now;
  await play(0, played);

  while (rollout && played < now) {
    const until = Math.min(played + 8 * HOUR, now);
    await play(played, until, rollout);
    played = until;

    stage.daysAgo((now - played) / DAY);
    await judgeRollout(stage, { rolloutId: rollout.id });
    rollout = await activeRollout(db, appid);
  }
  await play(played, now);
}
