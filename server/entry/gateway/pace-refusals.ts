import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { clientAddress } from '@/server/core/network/client-address';
import type { Platform } from '@/server/core/platform';
import { Pacer } from '@/server/core/pools/pacer';
import type { Party } from '@/server/core/pools/party';

const limits = { gapMs: 50, maxWaitMs: 1000 };

/** A shorter body costs no more to receive than any request does. */
export const maxCheapBodyLength = 32 * 1024;

/** For a request whose caller is not known yet. */
export function senderOf({ settings }: Platform, { raw, url }: FastifyRequest): Party {
  return [clientAddress(raw, settings), url.split('?', 1).join()];
}

/**
 * Receiving a long body costs even when it is refused. A sender that sends the next as soon as it
 * has its answer would keep the process busy, so its answers are spaced out.
 */
export function paceRefusals(app: FastifyInstance, platform: Platform): void {
  const pacer = new Pacer(limits);

  app.addHook('onError', async (request) => {
    const { 'content-length': length = 0, 'transfer-encoding': isChunked } = request.headers;
    if (!isChunked && Number(length) <= maxCheapBodyLength) return;

    const waitMs = pacer.book(senderOf(platform, request)) ?? limits.maxWaitMs;
    if (waitMs > 0) await sleep(waitMs);
  });
}
