import { catalogues } from '@/messages/catalogues';
import type { Locale } from '@/messages/locales';
import { paths } from '@/server/core/console-paths';
import { formatMessage, type Params } from '@/server/core/errors/refusal';
import type { Role } from '@/server/tenancy/access/roles';
import type { notificationTypes } from '@/server/tenancy/notifications/vocabulary';

/** `expiresAt` is an ISO instant. */
type OneTimeLink = { link: string; expiresAt: string };

export type MailContent = { locale?: Locale } & (
  | ({ kind: 'invitation'; by: string; place: string; role: Role } & OneTimeLink)
  | ({ kind: 'reset' | 'proof' } & OneTimeLink)
  | { kind: 'test' }
  | {
      kind: 'notification';
      notificationId: string;
      type: (typeof notificationTypes)[number];
      params: Params;
      path: string;
    }
);

function paramsOf(content: MailContent, locale: Locale, publicUrl: string): Params {
  const messages = catalogues[locale];
  if (content.kind === 'test') return { url: publicUrl };

  if (content.kind === 'notification') {
    return {
      notice: formatMessage(messages.notifications.types[content.type], content.params, locale),
      link: publicUrl + content.path,
      settings: publicUrl + paths.account,
    };
  }

  const link = {
    link: content.link,
    expiry: `${content.expiresAt.slice(0, 16).replace('T', ' ')} UTC`,
  };
  if (content.kind !== 'invitation') return link;

  const { by, place, role } = content;
  return { ...link, by, place, role: messages.roles.names[role] };
}

/** Plain text only, so that nothing a person typed can become markup. */
export function composeMail(content: MailContent, locale: Locale, publicUrl: string) {
  const params = paramsOf(content, locale, publicUrl);
  const { subject, text } = catalogues[locale].mail.letters[content.kind];

  return {
    subject: formatMessage(subject, params, locale),
    text: formatMessage(text, params, locale),
  };
}
