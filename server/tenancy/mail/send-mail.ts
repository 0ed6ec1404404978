import { and, eq, inArray, isNull } from 'drizzle-orm';
import { createTransport } from 'nodemailer';
import { enqueue, type Jobs } from '@/server/core/db/queue';
import { storableText } from '@/server/core/db/storable-text';
import type { MailSettings } from '@/server/core/mail-settings';
import type { Platform } from '@/server/core/platform';
import { dayLongSchedule } from '@/server/core/retry-schedules';
import { people } from '@/server/tenancy/accounts/tables';
import { notifications } from '@/server/tenancy/notifications/tables';
import { composeMail, type MailContent } from './compose-mail';
import { explainFailure } from './explain-failure';
import { sealedFor } from './queue-mail';
import { type Mail, mailPreferences, mails } from './tables';

/** A password crosses a network only under TLS, even if the server does not offer STARTTLS. */
export function transportOptions({ host, port, secure, auth }: MailSettings) {
  const isLocal = /^(localhost|127(\.\d+){3}|::1)$/.test(host);

  return {
    ...{ host, port, secure, auth },
    requireTLS: !secure && auth !== undefined && !isLocal,
    connectionTimeout: 10_000,
    greetingTimeout: 10_000,
    socketTimeout: 30_000,
  };
}

async function isStillNeeded({ db, clock }: Platform, content: MailContent): Promise<boolean> {
  if ('expiresAt' in content) return new Date(content.expiresAt) > clock.now();
  if (content.kind !== 'notification') return true;

  const isUnread = and(eq(notifications.id, content.notificationId), isNull(notifications.readAt));
  return (await db.$count(notifications, isUnread)) > 0;
}

async function handOver({ db, settings }: Platform, mail: Mail, content: MailContent) {
  if (!settings.mail) throw new Error('ATRIUM_SMTP_URL is not set where the worker runs.');

  const [chosen] = await db
    .select({ locale: mailPreferences.locale })
    .from(mailPreferences)
    .innerJoin(people, eq(people.id, mailPreferences.personId))
    .where(eq(people.email, mail.recipient));
  const locale = content.locale ?? chosen?.locale ?? settings.mail.locale;

  await createTransport(transportOptions(settings.mail)).sendMail({
    ...composeMail(content, locale, settings.publicUrl),
    from: settings.mail.from,
    to: { name: '', address: mail.recipient },
    // The same for every attempt, so that a mailbox can drop a repeat.
    messageId: `<${mail.id}@${new URL(settings.publicUrl).hostname}>`,
    headers: { 'Auto-Submitted': 'auto-generated' },
  });
}

export async function sendMail(platform: Platform, job: Jobs['send_mail']): Promise<void> {
  const { db, vault, clock, log } = platform;
  const isThis = eq(mails.id, job.mailId);
  const isDue = and(
    isThis,
    eq(mails.failures, job.failures),
    inArray(mails.status, ['queued', 'retrying']),
  );

  const [mail] = await db.select().from(mails).where(isDue);
  if (!mail?.sealedContent) return;

  const content: MailContent = JSON.parse(vault.unseal(mail.sealedContent, sealedFor(mail.id)));
  if (!(await isStillNeeded(platform, content))) {
    await db.update(mails).set({ status: 'skipped', sealedContent: null }).where(isThis);
    return;
  }

  try {
    await handOver(platform, mail, content);
  } catch (error) {
    const failures = mail.failures + 1;
    const { cause, isFinal } = explainFailure(error);
    const delayMs = isFinal || mail.kind === 'test' ? null : dayLongSchedule(failures);
    const problem = storableText(error instanceof Error ? error.message : String(error), 500);
    const status = delayMs === null ? 'failed' : 'retrying';
    log.warn({ mailId: mail.id, status }, 'A mail was not accepted');

    return db.transaction(async (tx) => {
      await tx.update(mails).set({ status, failures, problem, cause }).where(isDue);
      if (delayMs !== null) await enqueue(tx, 'send_mail', { ...job, failures }, { delayMs });
    });
  }

  await db
    .update(mails)
    .set({ status: 'sent', sentAt: clock.now(), sealedContent: null, problem: null, cause: null })
    .where(isThis);
}
