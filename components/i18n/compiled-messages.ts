import compile from '@eloqnt/icu-minify/compile';
import { browserMessages } from '@/messages/browser';
import { catalogues, type Messages } from '@/messages/catalogues';
import type { Locale } from '@/messages/locales';

function compileAll(messages: string | object): unknown {
  if (typeof messages === 'string') return compile(messages);

  const entries = Object.entries(messages).map(([key, inner]) => [key, compileAll(inner)]);
  return Object.fromEntries(entries);
}

const compiled = new Map<Locale, { messages: Messages; forBrowser: string }>();

/** Parsed here, once, so that no page has to download a parser. See the alias in next.config.mjs. */
export function compiledMessages(locale: Locale) {
  const known = compiled.get(locale);
  if (known) return known;

  const messages = compileAll(catalogues[locale]) as Messages;
  const fresh = { messages, forBrowser: JSON.stringify(browserMessages(messages)) };

  compiled.set(locale, fresh);
  return fresh;
}
