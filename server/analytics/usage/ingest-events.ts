import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { dailyLimitOf } from '@/server/analytics/store/quotas';
import { anyInstantField, idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { other } from '@/server/core/telemetry/vocabulary';
import { sha256 } from '@/server/core/vault/secrets';
import { offeringOf } from '@/server/devices/distribution/program-offering';
import { openidOf } from '@/server/devices/login/pseudonyms';
import { verifyUserToken } from '@/server/devices/login/user-token';
import { isComparable } from '@/server/publishing/releases/audience';
import { deviceFields } from '@/server/publishing/releases/device-fields';
import type { Actor } from '@/server/tenancy/access/actor';
import { anyone } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import type { Program } from '@/server/tenancy/programs/tables';
import { eventWriterOf } from './event-writer';
import { ingestBusy, senderOf } from './ingest-queue';
import { maxBatchEvents } from './limits';
import { readBatch, rejection } from './read-batch';
import { timeZoneOf } from './time-zone';

export function deviceDigest(superappId: string, platform: string, deviceId: string): string {
  const hex = sha256(`${superappId}\n${platform}\n${deviceId}`);
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5');
}

/** A token that has expired on the way must not cost the events, so they count as anonymous. */
async function identify(platform: Platform, actor: Actor, program: Program) {
  if (actor.type !== 'device' || !actor.userToken) return {};

  try {
    return { userId: await verifyUserToken(platform, program.superappId, actor.userToken) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { warning: { code: error.code, message: error.message } };
  }
}

/** Turns a batch away before its body is read, if its sender is the one that fills the queue. */
export async function refuseIfCrowding(platform: Platform, appid: string, hasToken: boolean) {
  const crowding = eventWriterOf(platform).crowding();
  if (!crowding?.includes(appid)) return;

  const { program } = await offeringOf(platform, appid);
  if (isDeepStrictEqual(crowding, senderOf(program, hasToken))) throw ingestBusy();
}

export const ingestEvents = operation({
  input: z.object({
    appid: idField,
    deviceId: z.string().min(1).max(200),
    platform: deviceFields.platform,
    containerVersion: deviceFields.containerVersion,
    sentAt: anyInstantField.optional(),
    // As an iterator, the events pass unexamined. Each is read alone, so a bad one spoils no other.
    events: z
      .array(z.unknown())
      .max(maxBatchEvents)
      .transform((events) => events.values()),
  }),
  access: anyone,
  async run({ platform, actor, input }) {
    const { program, staged, releasedVersions } = await offeringOf(platform, input.appid);
    const { appid, superappId } = program;
    const { userId, warning } = await identify(platform, actor, program);

    const arrival = {
      now: platform.clock.now().getTime(),
      sentAt: input.sentAt?.getTime(),
      timeZone: await timeZoneOf(platform, superappId),
      versions: releasedVersions,
    };

    const sender = senderOf(program, userId !== undefined);
    const { events, rejected } = await readBatch(platform, sender, [...input.events], arrival);
    if (events.length === 0) return { accepted: 0, duplicates: 0, rejected, warning };

    const isWatched = userId && staged && isComparable(staged.rollout, input);
    const { duplicates, overLimit } = await eventWriterOf(platform).write(sender, {
      superappId,
      appid,
      device: deviceDigest(superappId, input.platform ?? other, input.deviceId),
      platform: input.platform ?? other,
      container: input.containerVersion ?? other,
      isPlugin: program.kind === 'plugin',
      user: userId && openidOf(platform, program, userId),
      rolloutId: isWatched ? staged.rollout.id : undefined,
      events,
    });

    const refusals = new Map<number, Refusal>();
    for (const event of overLimit) {
      const most = dailyLimitOf(event);
      const refusal = refusals.get(most) ?? new Refusal('throttled.device_limit', { most });

      refusals.set(most, refusal);
      rejected.push(rejection(event, refusal));
    }
    return { accepted: events.length - overLimit.length, duplicates, rejected, warning };
  },
});
