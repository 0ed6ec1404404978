import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export const requestIdHeader = 'x-request-id';

/** A proxy's or caller's own id is kept if it is plain, so that one search finds it in every log. */
export function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers[requestIdHeader];

  return typeof given === 'string' && /^[\w.:=-]{1,128}$/.test(given) ? given : randomUUID();
}
