import { and, eq, inArray, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Queryable } from '@/server/core/db/connect';
import { isAnyOf } from '@/server/core/db/is-any-of';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { asUserOfAny, type EndUser, rememberUser } from '@/server/devices/login/as-user';
import { queuePush } from '@/server/devices/push/queue-push';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { templatesOf } from './program-templates';
import { subscriptions } from './tables';

async function readSubscriptions(db: Queryable, { appid, openid }: EndUser) {
  const templates = (await templatesOf(db, appid)).filter((template) => !template.retiredAt);
  const ids = templates.map((template) => template.id);
  const rows = await db
    .select()
    .from(subscriptions)
    .where(and(inArray(subscriptions.templateId, ids), eq(subscriptions.openid, openid)));

  return {
    templates: templates.map(({ id, title, kind, fields }) => ({
      id,
      title,
      kind,
      labels: fields.map((field) => field.label),
      subscribed: rows.some((row) => row.templateId === id && row.remaining > 0),
    })),
  };
}

/** What the consent sheet and the container's settings page show. */
export const listSubscriptions = operation({
  input: z.object({ appid: idField }),
  access: asUserOfAny,
  run: ({ db, user }) => readSubscriptions(db, user),
});

/** `reject` declines this once, and keeps earlier consents. `cancel` ends them all. */
const answerField = z.object({
  templateId: idField,
  answer: z.enum(['accept', 'reject', 'cancel']),
});

/** `wx.requestSubscribeMessage`: records what the user answered for each template. */
export const recordSubscriptions = operation({
  input: z.object({ appid: idField, answers: z.array(answerField).min(1).max(50) }),
  access: asUserOfAny,
  run: ({ input, program, user, transact }) =>
    transact(async (write) => {
      const { tx, now } = write;
      const { openid } = user;
      const { templates } = await readSubscriptions(tx, user);
      const answers = [...new Map(input.answers.map((one) => [one.templateId, one])).values()];
      await rememberUser(tx, user, now);

      for (const { templateId, answer } of answers) {
        const template = templates.find((candidate) => candidate.id === templateId);
        if (!template) throw new Refusal('invalid.no_such_template', { templateId });
        if (answer === 'reject') continue;

        const remaining = answer === 'accept' ? 1 : 0;
        const adds = answer === 'accept' && template.kind === 'one_time';
        await tx
          .insert(subscriptions)
          .values({ templateId, openid, remaining, answeredAt: now })
          .onConflictDoUpdate({
            target: [subscriptions.templateId, subscriptions.openid],
            set: {
              remaining: adds ? sql`${subscriptions.remaining} + 1` : remaining,
              answeredAt: now,
            },
          });
      }

      const List = answers.map(({ templateId, answer }) => ({
        TemplateId: templateId,
        SubscribeStatusString: answer === 'accept' ? 'accept' : 'reject',
      }));
      const isChange = answers.some(({ answer }) => answer === 'cancel');
      const event = isChange ? 'subscribe_msg_change_event' : 'subscribe_msg_popup_event';
      await queuePush(write, program, { event, openid, fields: { List } });

      return readSubscriptions(tx, user);
    }),
});

export async function eraseSubscriptions({ tx }: Write, openids: string[]): Promise<void> {
  await tx.delete(subscriptions).where(isAnyOf(subscriptions.openid, openids));
}
