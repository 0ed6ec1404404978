import { createHash } from 'node:crypto';
import compile from '@eloqnt/icu-minify/compile';
import { browserMessages } from '@/messages/browser';
import { catalogues, type Messages } from '@/messages/catalogues';
import type { Locale } from '@/messages/locales';

function compileAll(messages: string | object): unknown {
  if (typeof messages === 'string') return compile(messages);

  const entries = Object.entries(messages).map(([key, inner]) => [key, compileAll(inner)]);
  return Object.fromEntries(entries);
}

function prepare(locale: Locale) {
  const messages = compileAll(catalogues[locale]) as Messages;
  const forBrowser = browserMessages(messages);
  const json = JSON.stringify(forBrowser);
  const version = createHash('sha256').update(json).digest('hex').slice(0, 16);

  return { messages, forBrowser, version, json };
}

declare global {
  /** Next loads a module anew for each kind of render, so the provider finds them only here. */
  var atriumMessages: Partial<Record<Locale, ReturnType<typeof prepare>>> | undefined;
}

// In development this module is loaded again when a message has changed.
const compiled: NonNullable<typeof atriumMessages> = {};

/** Parsed here, once, so that no page has to download a parser. See the alias in next.config.mjs. */
export function compiledMessages(locale: Locale) {
  compiled[locale] ??= prepare(locale);
  globalThis.atriumMessages = { ...globalThis.atriumMessages, [locale]: compiled[locale] };

  return compiled[locale];
}
