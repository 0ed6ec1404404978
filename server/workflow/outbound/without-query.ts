/** For showing a partner's address to others: its query often holds a secret. */
export function withoutQuery(url: string): string {
  return url.replace(/\?.*/s, '');
}
