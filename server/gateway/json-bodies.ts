import { setImmediate as nextTurn } from 'node:timers/promises';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { clientAddress } from '@/server/network/client-address';
import type { Platform } from '@/server/platform';
import { FairPool } from '@/server/pools/fair-pool';
import { jsonLimitRefusal } from '@/server/refusals/json-limits';

/** Longer bodies are parsed one at a time, with other requests served in between. */
const maxInlineLength = 32 * 1024;
const maxWaitingLength = 64 * 1024 * 1024;

/** Many clients send a JSON content type with no body, or JSON with no content type. */
export function parseBodiesAsJson(app: FastifyInstance, { settings }: Platform): void {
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
    if (body.length <= maxInlineLength) return parse(request, body);

    // Who is calling is not known yet.
    const party = [clientAddress(request.raw, settings), request.url];
    return parsers.run(party, () => nextTurn().then(() => parse(request, body)), body.length);
  });
}
