import type { FastifyReply } from 'fastify';
import { pickLocale } from '@/messages/locales';
import { requestIdHeader } from '@/server/admin/monitoring/request-id';
import { asRefusal } from '@/server/core/errors/as-refusal';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';

/** Fastify's own complaints about a request, in our words. */
function translate(error: unknown, { request }: FastifyReply): unknown {
  if (!(error instanceof Error)) return error;

  const { code, statusCode } = error as { code?: string; statusCode?: number };
  if (code === 'FST_ERR_CTP_BODY_TOO_LARGE') {
    const megabytes = Math.round(request.routeOptions.bodyLimit / 2 ** 20);
    return new Refusal('too_large.body_too_large', { megabytes });
  }
  if (code === 'FST_ERR_CTP_INVALID_JSON_BODY') return new Refusal('invalid.bad_json');
  if (code === 'ECONNRESET' && error.message === 'aborted') return new Refusal('invalid.cut_off');

  const isClientsFault = code?.startsWith('FST_') && statusCode !== undefined && statusCode < 500;
  return isClientsFault ? new Refusal('invalid.bad_request') : error;
}

export function replyWithError(platform: Platform, error: unknown, reply: FastifyReply): void {
  const refusal = asRefusal(platform, translate(error, reply), reply.request.id);
  if (refusal.status === 401) reply.header('www-authenticate', 'Bearer');

  // An upload that was refused early is still arriving, and its sender reads no reply until it is out.
  reply.request.raw.resume();

  const { code, extras } = refusal;
  if (extras.retryAfter) reply.header('retry-after', extras.retryAfter);

  reply
    .status(refusal.status)
    .header('cache-control', 'no-store')
    .header(requestIdHeader, reply.request.id)
    .type('application/json')
    .send({ error: { code, ...refusal.describe(localeOf(reply)), ...extras.details } });
}

/** English, unless the console asks in its reader's language. */
function localeOf(reply: FastifyReply) {
  return pickLocale(String(reply.request.headers['x-atrium-locale']), null);
}
