import type { FastifyInstance, FastifyPluginAsync, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { pickLocale } from '@/messages/locales';
import { Refusal } from '@/server/core/errors/refusal';
import { clientAddress } from '@/server/core/network/client-address';
import type { Platform } from '@/server/core/platform';
import type { Actor } from '@/server/tenancy/access/actor';
import { authenticated } from '@/server/tenancy/access/authorise';
import { actorFromCookie } from '@/server/tenancy/accounts/session-cookie';
import { actorFromToken } from '@/server/tenancy/tokens/actor-from-token';
import { inertContent } from './conditional';
import { managementTable } from './management/areas';
import type { ManagementRoute } from './management/route';
import { describeApi, inputSchemaOf } from './openapi/describe-api';
import type { Schema } from './openapi/vocabulary';
import { bearerOf, operationRoutes } from './operation-routes';
import { refuseUnknownFields } from './unknown-fields';

/** A token, or the console's cookie: the console uploads and exports through these routes too. */
function identify(platform: Platform, request: FastifyRequest): Promise<Actor> {
  const address = clientAddress(request.raw, platform.settings);
  if (request.headers.authorization) {
    return actorFromToken(platform, bearerOf(request) ?? '', address);
  }

  const header = (name: string) => request.headers[name]?.toString();
  return actorFromCookie(platform, { method: request.method, header, address });
}

function archiveOf(request: FastifyRequest) {
  const type = request.headers['content-type'] ?? '';
  if (type.startsWith('multipart/')) throw new Refusal('unsupported.zip_body_expected');
  return { archive: request.raw };
}

function replyAs({ status = 200, reply: schema, csv, png }: ManagementRoute) {
  let compiled: z.ZodType | undefined;

  return (result: unknown, reply: FastifyReply) => {
    if (csv) {
      reply.type('text/csv; charset=utf-8');
      reply.header('content-disposition', `attachment; filename="${csv}.csv"`);
    }
    if (png) {
      reply.type('image/png');
      reply.headers({ ...inertContent, 'cache-control': 'private, max-age=86400, immutable' });
    }
    compiled ??= schema && z.compile(schema);
    return reply.status(status).send(compiled ? compiled.parse(result) : result);
  };
}

function onlyKnownFields({ operation }: ManagementRoute) {
  let schema: Schema | undefined;

  return (input: object) => {
    schema ??= inputSchemaOf(operation);
    refuseUnknownFields(input, schema);
  };
}

function serve(app: FastifyInstance, platform: Platform, routes: ManagementRoute[]): void {
  const add = operationRoutes(app, platform, (request) => request.getDecorator<Actor>('actor'));

  for (const route of routes) {
    add(route.method, route.path, route.operation, {
      input: route.takesZip && archiveOf,
      check: route.method === 'GET' ? undefined : onlyKnownFields(route),
      bodyLimit: route.bodyLimit,
      reply: replyAs(route),
    });
  }
}

function guardedRoutes(platform: Platform): FastifyPluginAsync {
  return async (app) => {
    app.decorateRequest('actor', null);
    app.addHook('onRequest', async (request, reply) => {
      reply.header('cache-control', 'no-store').header('x-content-type-options', 'nosniff');
      request.setDecorator('actor', authenticated(await identify(platform, request)));
    });

    serve(
      app,
      platform,
      managementTable.filter((route) => !route.takesZip),
    );

    await app.register(async (uploads) => {
      // The body stays unread until the uploader has been authorised.
      uploads.removeAllContentTypeParsers();
      uploads.addContentTypeParser('*', (_request, _body, done) => done(null));

      serve(
        uploads,
        platform,
        managementTable.filter((route) => route.takesZip),
      );
    });
  };
}

export function managementRoutes(platform: Platform): FastifyPluginAsync {
  return async (app) => {
    const documents = new Map<string, string>();

    app.get<{ Querystring: { lang?: string } }>('/openapi.json', ({ query }, reply) => {
      const locale = pickLocale(query.lang, null);
      const document =
        documents.get(locale) ?? JSON.stringify(describeApi(platform.settings.publicUrl, locale));
      documents.set(locale, document);

      return reply
        .type('application/json')
        .header('access-control-allow-origin', '*')
        .send(document);
    });

    await app.register(guardedRoutes(platform));
  };
}
