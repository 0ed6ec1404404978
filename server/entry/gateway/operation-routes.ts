import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import type { Actor } from '@/server/tenancy/access/actor';
import type { Operation } from '@/server/tenancy/access/operation';

export interface RouteExtras<Result> {
  /** Input that does not come from the path, the query or a JSON body. */
  input?(request: FastifyRequest): object;
  /** Sees the input as it was sent, before the operation parses it. */
  check?(input: object): void;
  bodyLimit?: number;
  reply?(result: Result, reply: FastifyReply): unknown;
}

function jsonBodyOf({ body }: FastifyRequest): object {
  if (body === undefined || body === null) return {};
  if (typeof body !== 'object' || Array.isArray(body)) throw new Refusal('invalid.bad_json');
  return body;
}

/** The path has the last word, so a body cannot name something other than the URL does. */
function inputOf(request: FastifyRequest, body: object): object {
  const query = { ...(request.query as Record<string, unknown>) };
  if (query.limit !== undefined) query.limit = query.limit === '' ? undefined : Number(query.limit);

  return { ...query, ...body, ...(request.params as object) };
}

/** Returns a function that serves an operation at a route. */
export function operationRoutes(
  app: FastifyInstance,
  platform: Platform,
  actorOf: (request: FastifyRequest) => Actor,
) {
  return <Input, Result>(
    method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE',
    url: string,
    operation: Operation<Input, Result>,
    extras: RouteExtras<Result> = {},
  ): void => {
    app.route({
      method,
      url,
      bodyLimit: extras.bodyLimit,
      config: { operation },
      async handler(request, reply) {
        const input = inputOf(request, extras.input?.(request) ?? jsonBodyOf(request));
        extras.check?.(input);

        const result = await operation(platform, actorOf(request), input as Input);
        return extras.reply ? extras.reply(result, reply) : (result ?? {});
      },
    });
  };
}

export const anonymous = (): Actor => ({ type: 'anonymous' });

export function bearerOf(request: FastifyRequest): string | undefined {
  return /^Bearer +(\S+) *$/i.exec(request.headers.authorization ?? '')?.[1];
}

export const deviceOf = (request: FastifyRequest): Actor => ({
  type: 'device',
  userToken: bearerOf(request),
});
