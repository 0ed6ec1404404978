import { and, eq, gt, sql } from 'drizzle-orm';
import { z } from 'zod';
import { Refusal } from '@/server/core/errors/refusal';
import { findUser } from '@/server/devices/login/session-keys';
import { isTestUser } from '@/server/devices/login/test-user';
import { type OpenCall, parseArguments, textOf } from '@/server/devices/openserver/open-call';
import { systemActor } from '@/server/tenancy/access/actor';
import { transact } from '@/server/tenancy/access/transact';
import { queueDelivery } from '@/server/workflow/deliveries/queue-delivery';
import { fitsField } from './field-rules';
import type { MessagePayload } from './message-delivery';
import { templatesOf } from './program-templates';
import { subscriptions } from './tables';
import type { TemplateField } from './vocabulary';

const options = z.object({
  page: z
    .string()
    .regex(/^[^\p{Cc}\p{Surrogate}]{0,1024}$/u)
    .default(''),
  miniprogram_state: z.enum(['developer', 'trial', 'formal']).default('formal'),
  lang: z.enum(['zh_CN', 'en_US', 'zh_HK', 'zh_TW']).default('zh_CN'),
});

function readValues(fields: TemplateField[], data: unknown) {
  return fields.map((field) => {
    const { key, label, type } = field;
    const given = (data as Record<string, { value?: unknown } | undefined> | undefined)?.[key]
      ?.value;
    const value = typeof given === 'number' ? String(given) : textOf(given);

    if (!value) throw new Refusal('openserver.message_value_missing', { key });
    if (!fitsField(field, value))
      throw new Refusal('openserver.message_value_invalid', { key, type });
    return { key, label, value };
  });
}

/** The consent is spent and the hand-over queued in one transaction, so neither happens alone. */
export const sendMessageCall: OpenCall = {
  path: '/cgi-bin/message/subscribe/send',
  method: 'POST',
  credential: 'token',

  async run({ platform, program, params }) {
    if (program.suspendedAt) throw new Refusal('openserver.messages_banned');

    const user = await findUser(platform, program.appid, textOf(params.touser));
    if (!user) throw new Refusal('openserver.openid_unknown');

    const template = (await templatesOf(platform.db, program.appid)).find(
      ({ id }) => id === params.template_id,
    );
    if (!template || template.retiredAt) throw new Refusal('openserver.template_unknown');

    const { page, miniprogram_state: state, lang } = parseArguments(options, params);
    const fields = readValues(template.fields, params.data);

    return transact(platform, systemActor, async (write) => {
      const used = template.kind === 'one_time' ? 1 : 0;
      const [consent] = await write.tx
        .update(subscriptions)
        .set({ remaining: sql`${subscriptions.remaining} - ${used}` })
        .where(
          and(
            eq(subscriptions.templateId, template.id),
            eq(subscriptions.openid, user.openid),
            gt(subscriptions.remaining, 0),
          ),
        )
        .returning({ number: sql`nextval('message_numbers')`.mapWith(Number) });
      if (!consent) throw new Refusal('openserver.not_subscribed');

      // The superapp has no such user to show it to.
      if (isTestUser(user)) return { msgid: consent.number };

      const payload: MessagePayload = {
        openid: user.openid,
        message: {
          messageId: String(consent.number),
          userId: user.userId,
          miniAppId: program.appid,
          miniAppName: program.name,
          templateId: template.id,
          title: template.title,
          fields,
          page,
          state,
          lang,
        },
      };
      await queueDelivery(write, program, { kind: 'message', event: '/message/send', payload });
      return { msgid: consent.number };
    });
  },
};
