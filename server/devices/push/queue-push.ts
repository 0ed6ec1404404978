import { and, eq } from 'drizzle-orm';
import { unixSeconds } from '@/server/core/clock';
import type { Write } from '@/server/tenancy/access/transact';
import { queueDelivery, type Sender } from '@/server/workflow/deliveries/queue-delivery';
import type { PushFields } from './push-format';
import { pushChannels } from './tables';

export interface PushEvent {
  event: string;
  openid: string;
  fields: PushFields;
}

/** The message is made once, so that each retry carries the same `CreateTime`. */
export function pushMessage(
  appid: string,
  now: Date,
  { event, openid, fields }: PushEvent,
): PushFields {
  return {
    ToUserName: `gh_${appid.slice(-12)}`,
    FromUserName: openid,
    CreateTime: unixSeconds(now),
    MsgType: 'event',
    Event: event,
    ...fields,
  };
}

/** Tells a program's backend of an event, if it has turned its push channel on. */
export async function queuePush(write: Write, sender: Sender, push: PushEvent): Promise<void> {
  const isOn = and(eq(pushChannels.appid, sender.appid), eq(pushChannels.enabled, true));
  if ((await write.tx.$count(pushChannels, isOn)) === 0) return;

  const payload = pushMessage(sender.appid, write.now, push);
  await queueDelivery(write, sender, { kind: 'push', event: push.event, payload });
}
