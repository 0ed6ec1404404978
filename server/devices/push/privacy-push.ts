import { and, eq, inArray, sql } from 'drizzle-orm';
import { Refusal } from '@/server/core/errors/refusal';
import { monthLongSchedule } from '@/server/core/retry-schedules';
import type { ConsentScope } from '@/server/devices/login/vocabulary';
import type { Write } from '@/server/tenancy/access/transact';
import type { DeliveryKind } from '@/server/workflow/deliveries/delivery-kind';
import { erasePayload } from '@/server/workflow/deliveries/erase-deliveries';
import { queueDelivery, type Sender } from '@/server/workflow/deliveries/queue-delivery';
import { deliveries } from '@/server/workflow/deliveries/tables';
import { neverSent } from '@/server/workflow/outbound/send-outbound';
import type { PushFields } from './push-format';
import { pushMessage } from './queue-push';
import { sendPush } from './send-push';
import { pushChannels } from './tables';

/* These tell a backend to delete what it holds, so they wait while its channel is off. */

const revokeEvent = 'user_authorization_revoke';

/** WeChat's numbers for what was withdrawn. */
const revokeInfo: Record<ConsentScope, string> = { profile: '6', phone: '8', email: '16' };

const contextOf = (appid: string) => `${appid} erasure push`;

async function hasChannel({ tx }: Write, appid: string): Promise<boolean> {
  return (await tx.$count(pushChannels, eq(pushChannels.appid, appid))) > 0;
}

function messageAbout({ now }: Write, appid: string, openid: string, event: string, more = {}) {
  return pushMessage(appid, now, {
    event,
    openid,
    fields: { OpenID: openid, AppID: appid, ...more },
  });
}

export async function queueWithdrawal(
  write: Write,
  program: Sender,
  openid: string,
  scope: ConsentScope,
) {
  if (!(await hasChannel(write, program.appid))) return;

  const payload = messageAbout(write, program.appid, openid, revokeEvent, {
    RevokeInfo: revokeInfo[scope],
  });
  await queueDelivery(write, program, { kind: 'consent_push', event: revokeEvent, payload });
}

/**
 * Queues the news of an erasure, and again the withdrawals that have not arrived, whose own rows are
 * about to be deleted. The openid is in them only encrypted, and only until they are acknowledged.
 */
export async function queueErasure(write: Write, program: Sender, openid: string): Promise<void> {
  const { appid } = program;
  if (!(await hasChannel(write, appid))) return;

  const withdrawals = await write.tx
    .select({ payload: sql<PushFields>`${deliveries.payload}` })
    .from(deliveries)
    .where(
      and(
        eq(deliveries.appid, appid),
        eq(deliveries.event, revokeEvent),
        inArray(deliveries.status, ['pending', 'retrying', 'failed']),
        sql`${deliveries.payload} ->> 'OpenID' = ${openid}`,
      ),
    )
    .orderBy(deliveries.id);
  const cancellation = messageAbout(write, appid, openid, 'user_authorization_cancellation');

  for (const message of [...withdrawals.map(({ payload }) => payload), cancellation]) {
    const sealed = write.platform.vault.seal(JSON.stringify(message), contextOf(appid));
    await queueDelivery(write, program, {
      kind: 'erasure_push',
      event: String(message.Event),
      payload: { sealed },
    });
  }
}

export const erasurePushDelivery: DeliveryKind<{ sealed?: string }> = {
  retryAfter: monthLongSchedule,

  async send(platform, { appid, payload: { sealed } }) {
    if (!sealed) return neverSent(new Refusal('upstream.user_erased'));

    const message = JSON.parse(platform.vault.unseal(sealed, contextOf(appid)));
    const { reply, problem } = await sendPush(platform, appid, message);

    // The attempt's log must not keep the openid, which the other side's words may repeat.
    const isQuoted = problem?.code === 'call_refused';
    return {
      request: null,
      reply: reply && { ...reply, body: '' },
      problem: isQuoted ? new Refusal('upstream.not_acknowledged') : problem,
    };
  },

  delivered: erasePayload,
};
