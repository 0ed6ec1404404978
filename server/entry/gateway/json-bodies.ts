import { setImmediate as nextTurn } from 'node:timers/promises';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { jsonLimitRefusal } from '@/server/core/errors/json-limits';
import type { Platform } from '@/server/core/platform';
import { FairPool } from '@/server/core/pools/fair-pool';
import { maxCheapBodyLength, senderOf } from './pace-refusals';

const maxWaitingLength = 64 * 1024 * 1024;

/** Many clients send a JSON content type with no body, or JSON with no content type. */
export function parseBodiesAsJson(app: FastifyInstance, platform: Platform): void {
  const parseJson = app.getDefaultJsonParser('error', 'error');
  const parsers = new FairPool({ size: 1, spare: 0, maxWaiting: maxWaitingLength });

  function parse(request: FastifyRequest, body: string): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const refusal = jsonLimitRefusal(body);

      if (refusal) reject(refusal);
      else if (body.trim() === '') resolve(undefined);
      else parseJson(request, body, (error, value) => (error ? reject(error) : resolve(value)));
    });
  }

  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'string' }, (request: FastifyRequest, body: string) => {
    if (body.length <= maxCheapBodyLength) return parse(request, body);

    // One at a time, with other requests served in between.
    const party = senderOf(platform, request);
    return parsers.run(party, () => nextTurn().then(() => parse(request, body)), body.length);
  });
}
