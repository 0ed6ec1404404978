import addressparser from 'nodemailer/lib/addressparser/index.js';
import { z } from 'zod';
import { type Locale, locales } from '@/messages/locales';

export interface MailSettings {
  host: string;
  port: number;
  /** TLS from the first byte. Otherwise STARTTLS is used where the server offers it. */
  secure: boolean;
  auth: { user: string; pass: string } | undefined;
  from: { name: string; address: string };
  locale: Locale;
}

function parseServer(text: string): Omit<MailSettings, 'from' | 'locale'> | undefined {
  if (!/^smtps?:\/\/[^/?#]+\/?$/.test(text)) return undefined;

  try {
    const { protocol, hostname, port, username, password } = new URL(text);
    const secure = protocol === 'smtps:';
    const auth = { user: decodeURIComponent(username), pass: decodeURIComponent(password) };

    return {
      host: hostname.replace(/^\[|\]$/g, ''),
      port: Number(port || (secure ? 465 : 587)),
      secure,
      auth: username ? auth : undefined,
    };
  } catch {
    return undefined;
  }
}

function parseSender(text: string): MailSettings['from'] | undefined {
  const [sender, ...others] = addressparser(text, { flatten: true });
  return sender && others.length === 0 && /^\S+@\S+$/.test(sender.address) ? sender : undefined;
}

export const mailEnvironment = {
  ATRIUM_SMTP_URL: z
    .string()
    .refine(
      parseServer,
      'use smtp://USER:PASSWORD@HOST:PORT or smtps://, with the password URL-encoded',
    )
    .transform(parseServer)
    .optional(),
  ATRIUM_MAIL_FROM: z
    .string()
    .refine(parseSender, 'use one address, such as Atrium <atrium@example.com>')
    .transform(parseSender)
    .optional(),
  ATRIUM_MAIL_LANGUAGE: z.enum(locales, `choose from ${locales.join(', ')}`).default('en'),
};

/** Undefined when mail is not set up. */
export function mailSettingsOf(
  values: z.output<z.ZodObject<typeof mailEnvironment>>,
): MailSettings | undefined {
  const { ATRIUM_SMTP_URL: server, ATRIUM_MAIL_FROM: from, ATRIUM_MAIL_LANGUAGE: locale } = values;
  if (!server) return undefined;
  if (!from) throw new Error('ATRIUM_MAIL_FROM is missing: ATRIUM_SMTP_URL needs a sender.');

  return { ...server, from, locale };
}
