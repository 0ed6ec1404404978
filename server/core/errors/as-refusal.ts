import { randomBytes } from 'node:crypto';
import { isDatabaseUnreachable, isQueryTimeout } from '@/server/core/db/is-unreachable';
import type { Platform } from '@/server/core/platform';
import { Refusal } from './refusal';

/** A fault is logged, and the caller gets only a reference by which to find it there. */
export function asRefusal(
  { log }: Pick<Platform, 'log'>,
  error: unknown,
  requestId?: string,
): Refusal {
  if (error instanceof Refusal) return error;
  if (isDatabaseUnreachable(error)) {
    if (isQueryTimeout(error)) log.warn({ err: error, requestId }, 'A query took too long');
    return new Refusal('unavailable.database_down', {}, { retryAfter: 2 });
  }

  const reference = randomBytes(6).toString('hex');
  log.error({ err: error, reference, requestId }, 'A request failed');
  return new Refusal('internal.internal_error', { reference });
}
