import { use } from 'react';
import type { BrowserMessages } from '@/messages/browser';
import type { Locale } from '@/messages/locales';

const fetched = new Map<string, Promise<BrowserMessages>>();

async function fetchMessages(url: string): Promise<BrowserMessages> {
  const reply = await fetch(url);
  if (!reply.ok) throw new Error(`The console's messages did not load: status ${reply.status}.`);

  return reply.json();
}

/** They are a file that the browser keeps, since within each page they would be most of its HTML. */
export function useBrowserMessages(locale: Locale, url: string): BrowserMessages | undefined {
  if (typeof window === 'undefined') return globalThis.atriumMessages?.[locale]?.forBrowser;

  const messages = fetched.get(url) ?? fetchMessages(url);
  fetched.set(url, messages);
  return use(messages);
}
