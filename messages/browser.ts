import type { Messages } from './catalogues';

/** The server turns these into finished sentences, so no page has to download them. */
const serverOnly = ['errors', 'fields', 'routes'] as const;

export type BrowserMessages = Omit<Messages, (typeof serverOnly)[number]>;

export function browserMessages(messages: Messages): BrowserMessages {
  const kept = Object.entries(messages).filter(([name]) => !serverOnly.some((own) => own === name));
  return Object.fromEntries(kept) as BrowserMessages;
}
