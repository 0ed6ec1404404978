import { randomBytes } from 'node:crypto';
import type { Platform } from '@/server/platform';
import { Refusal } from './refusal';

/** A fault is logged, and the caller gets only a reference by which to find it there. */
export function asRefusal({ log }: Pick<Platform, 'log'>, error: unknown): Refusal {
  if (error instanceof Refusal) return error;

  const reference = randomBytes(6).toString('hex');
  log.error({ err: error, reference }, 'A request failed');
  return new Refusal('internal.internal_error', { reference });
}
