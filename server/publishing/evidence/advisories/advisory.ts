import { type Advisory, advisorySeverities } from '../vocabulary';

/** An advisory for one library. `versions` is a range in npm's notation. */
export type AdvisoryRow = Advisory & { library: string; versions: string };

export function severityOf(given: unknown): Advisory['severity'] {
  const word = String(given)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^a-z]/g, '')
    .replace('medium', 'moderate');

  return advisorySeverities.find((known) => known === word) ?? 'unknown';
}

/** Only an https address, since it becomes a link. */
export function linkOf(url: string | undefined): string | null {
  return url && /^https:\/\/[!-~]{1,500}$/.test(url) ? url : null;
}
