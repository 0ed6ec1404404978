import { z } from 'zod';
import { catalogues } from '@/messages/catalogues';
import type { Locale } from '@/messages/locales';
import { version } from '@/package.json';
import { rolesWith, scopeFor } from '@/server/tenancy/access/roles';
import { webhookEvents } from '@/server/workflow/webhooks/vocabulary';
import { type Area, areas, managementTable } from '../management/areas';
import type { ManagementRoute } from '../management/route';
import { describeReply, describeWebhookBody } from './json-schemas';
import type { ApiDocument, ApiOperation, Content, Schema } from './vocabulary';

const text = { type: 'string' };

const asJson = (schema: Schema): Content => ({ 'application/json': { schema } });

const asFile = (type: string): Content => ({ [type]: { schema: { ...text, format: 'binary' } } });

const failure: Schema = {
  type: 'object',
  required: ['error'],
  properties: {
    error: {
      type: 'object',
      required: ['code', 'message'],
      properties: {
        code: text,
        message: text,
        fields: { type: 'object', additionalProperties: text },
      },
    },
  },
};

export function inputSchemaOf({ input }: ManagementRoute['operation']): Schema {
  return z.toJSONSchema(input, { io: 'input', unrepresentable: 'any' }) as Schema;
}

/** Deals the fields of the operation's own schema out to the path, the query and the body. */
function describeInput({ method, path, operation, takesZip }: ManagementRoute) {
  const input = inputSchemaOf(operation);
  const { archive: _, ...properties } = input.properties ?? {};
  const isRequired = (name: string) => input.required?.includes(name) ?? false;
  const hasJsonBody = !takesZip && method !== 'GET' && method !== 'DELETE';

  const fields = Object.entries(properties).map(([name, schema]) => ({
    name,
    in: path.split('/').includes(`:${name}`) ? 'path' : hasJsonBody ? 'body' : 'query',
    required: isRequired(name),
    schema,
  }));
  const parameters = fields.filter((field) => field.in !== 'body');
  const body = fields.filter((field) => field.in === 'body');

  if (takesZip) {
    return { parameters, requestBody: { required: true, content: asFile('application/zip') } };
  }
  if (body.length === 0) return { parameters };

  const required = body.map(({ name }) => name).filter(isRequired);
  const content = asJson({
    type: 'object',
    properties: Object.fromEntries(body.map(({ name, schema }) => [name, schema])),
    required,
  });
  return { parameters, requestBody: { required: required.length > 0, content } };
}

function describeAccess({ operation: { needs } }: ManagementRoute) {
  switch (needs) {
    case 'nothing':
    case 'sign-in':
    case 'user-token':
    case 'platform-admin':
    // The scope depends on the request's type.
    case 'request.ask':
      return { security: [{ token: [] }] };
    case 'request.decide':
      return { security: [{ token: ['review'] }] };
    default:
      return { security: [{ token: [scopeFor(needs)] }], 'x-roles': rolesWith(needs) };
  }
}

function describePaths(locale: Locale): ApiDocument['paths'] {
  const paths: ApiDocument['paths'] = {};

  for (const route of managementTable) {
    // No token is a platform admin: such a route serves the console alone.
    if (route.operation.needs === 'platform-admin') continue;

    const { id, area, method, status = 200, reply, csv } = route;
    const content = reply ? asJson(describeReply(reply)) : asFile(csv ? 'text/csv' : 'image/png');
    const path = route.path.replace(/:(\w+)/g, '{$1}');

    paths[path] = {
      ...paths[path],
      [method.toLowerCase()]: {
        operationId: id,
        summary: catalogues[locale].routes.summaries[id],
        tags: [area],
        ...describeAccess(route),
        ...describeInput(route),
        responses: {
          [status]: { description: status === 201 ? 'Created' : 'OK', content },
          default: { $ref: '#/components/responses/Failure' },
        },
      },
    };
  }
  return paths;
}

function describeEvents(locale: Locale): ApiDocument['webhooks'] {
  const words: Record<string, Record<string, string>> = catalogues[locale].webhooks.eventNames;
  const headers = ['webhook-id', 'webhook-timestamp', 'webhook-signature'];

  const described = webhookEvents.map((event) => {
    const [group = '', step = ''] = event.split('.');
    const post: ApiOperation = {
      operationId: event,
      summary: words[group]?.[step] ?? event,
      tags: [],
      security: [],
      parameters: headers.map((name) => ({ name, in: 'header', required: true, schema: text })),
      requestBody: { required: true, content: asJson(describeWebhookBody(event)) },
      responses: { '2XX': { description: 'Received' } },
    };
    return [event, { post }];
  });
  return Object.fromEntries(described);
}

/** Inputs come from the schemas that parse them, and replies from those that they are sent through. */
export function describeApi(publicUrl: string, locale: Locale): ApiDocument {
  const words = catalogues[locale].routes;

  return {
    openapi: '3.1.0',
    info: { title: 'Atrium management API', version, description: words.description },
    servers: [{ url: `${publicUrl}/api/v1` }],
    tags: (Object.keys(areas) as Area[]).map((name) => ({ name, description: words.areas[name] })),
    paths: describePaths(locale),
    webhooks: describeEvents(locale),
    components: {
      responses: { Failure: { description: 'Refused, or failed', content: asJson(failure) } },
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
    },
  };
}
