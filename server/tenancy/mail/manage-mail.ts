import { and, eq, inArray } from 'drizzle-orm';
import { z } from 'zod';
import { byAge, filterBy, keyset, listFields, matches } from '@/server/core/db/paging';
import { enqueue } from '@/server/core/db/queue';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { platformAdmin } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { readPerson } from '@/server/tenancy/accounts/read-person';
import { queueMail } from './queue-mail';
import { mails } from './tables';
import { mailStatuses } from './vocabulary';

/** What was sent to whom, and never what it said. */
export const listMails = operation({
  input: z.object({ status: z.enum(mailStatuses).optional(), ...listFields }),
  access: platformAdmin,
  async run({ platform, db, input }) {
    const { id, kind, recipient, status, problem, cause, createdAt } = mails;
    const paging = keyset(byAge(id), input);

    const rows = await db
      .select({ id, kind, recipient, status, problem, cause, createdAt, pageKey: paging.key })
      .from(mails)
      .where(and(filterBy(status, input.status), matches(input.search, recipient), paging.where))
      .orderBy(...paging.orderBy)
      .limit(paging.limit);

    const { mail } = platform.settings;
    const server = mail ? { host: `${mail.host}:${mail.port}`, from: mail.from.address } : null;
    return { ...paging.page(rows), server };
  },
});

export const sendTestMail = operation({
  input: z.object({}),
  access: platformAdmin,
  run: ({ person: { personId }, transact }) =>
    transact(async (write) => {
      const person = await readPerson(write.tx, personId);
      const isQueued = await queueMail(write, person.email, { kind: 'test' });
      if (!isQueued) throw new Refusal('conflict.mail_is_off');

      await write.audit({ action: 'mail.test', tenancy: null, target: person });
    }),
});

export const retryMail = operation({
  input: z.object({ mailId: idField }),
  access: platformAdmin,
  run: ({ input: { mailId }, transact }) =>
    transact(async ({ tx, audit }) => {
      const [mail] = await tx
        .update(mails)
        .set({ status: 'queued', failures: 0 })
        .where(and(eq(mails.id, mailId), inArray(mails.status, ['retrying', 'failed'])))
        .returning();
      if (!mail) throw new Refusal('conflict.mail_not_failing');

      await enqueue(tx, 'send_mail', { mailId, failures: 0 });
      const target = { id: mailId, name: mail.recipient };
      await audit({ action: 'mail.retry', tenancy: null, target });
    }),
});
