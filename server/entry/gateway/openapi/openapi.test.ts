import SwaggerParser from '@apidevtools/swagger-parser';
import { expect, test } from 'vitest';
import { getProgram } from '@/server/admin/overviews/read-programs';
import { DAY } from '@/server/core/clock';
import { appRouter } from '@/server/entry/trpc/router';
import { idMakers, sampleInput } from '@/server/tenancy/access/testing/sample-input';
import { createProgramToken } from '@/server/tenancy/tokens/create-token';
import { listProgramTokens } from '@/server/tenancy/tokens/manage-tokens';
import { addConnectedTenant } from '@/server/testing/connected-tenant';
import { launch, report } from '@/server/testing/events';
import { send } from '@/server/testing/http';
import { departures } from '@/server/testing/openapi';
import { addPersonAs, addTenant, tokenFor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { managementTable } from '../management/areas';

const { platform, url, gateway, clock } = await startTestPlatform();
const api = (await send(`${url}/api/v1/openapi.json`)).json;

const described = (route) =>
  api.paths[route.path.replace(/:(\w+)/g, '{$1}')]?.[route.method.toLowerCase()];

const forTokens = managementTable.filter((route) => route.operation.needs !== 'platform-admin');

const coveredRouters = [
  ...['programs', 'versions', 'evidence', 'requests', 'releases', 'rollouts'],
  ...['domains', 'domainRules', 'items', 'orders', 'books', 'webhooks', 'deliveries'],
  ...['programAnalytics', 'superappAnalytics', 'crashes', 'funnels', 'traces'],
];

const consoleOnly = [
  // A token that made tokens would outlive its own expiry and revocation.
  'programs.createToken',
  // It opens the console's simulator. Scripts use previews.
  'versions.simulate',
];

test('whatever the console does in the covered areas has a route', () => {
  const served = new Set(gateway.routeTable.map(({ config }) => config?.operation));
  const unrouted = Object.entries(appRouter._def.procedures)
    .filter(([name]) => coveredRouters.includes(name.split('.')[0]))
    .filter(([, { _def }]) => !served.has(_def.meta.operation))
    .map(([name]) => name);

  expect(Object.keys(appRouter._def.record)).toEqual(expect.arrayContaining(coveredRouters));
  expect(unrouted.sort(), 'Add a route in server/entry/gateway/management/.').toEqual(consoleOnly);
});

test('the document is valid OpenAPI, with every route and in both languages', async () => {
  await SwaggerParser.validate(structuredClone(api));
  await expect(SwaggerParser.validate({ ...structuredClone(api), info: {} })).rejects.toThrow();

  for (const route of forTokens) {
    const { operationId, parameters, responses } = described(route);
    const inPath = parameters.filter((one) => one.in === 'path' && one.required);

    expect(operationId).toBe(route.id);
    expect(inPath.map(({ name }) => `:${name}`).sort(), route.id).toEqual(
      (route.path.match(/:\w+/g) ?? []).sort(),
    );
    expect(Object.values(responses[route.status ?? 200].content)[0].schema, route.id).not.toEqual(
      {},
    );

    // A query holds text, and the gateway converts only `limit`.
    for (const { name, schema } of parameters.filter((one) => one.name !== 'limit')) {
      expect([(schema.anyOf?.[0] ?? schema).type].flat(), `${route.id} ${name}`).toContain(
        'string',
      );
    }
  }

  expect(api.paths['/versions/{versionId}/release'].post).toMatchObject({
    security: [{ token: ['release'] }],
    requestBody: {
      content: { 'application/json': { schema: { properties: { percent: { maximum: 100 } } } } },
    },
  });
  const chinese = (await send(`${url}/api/v1/openapi.json?lang=zh-CN`)).json;
  expect(chinese.paths['/programs'].post.summary).toBe('创建小程序');
});

test('a column that the reply does not declare is not published', async () => {
  const { appid, owner } = await addTenant(platform);
  const token = await tokenFor(platform, owner);
  const { json } = await send(`${url}/api/v1/programs/${appid}`, { token });

  expect(await getProgram(platform, owner, { appid })).toHaveProperty('releaseNumberFloor');
  expect(json).toMatchObject({ appid, createdAt: expect.stringMatching(/^\d{4}-.*Z$/) });
  expect(json).not.toHaveProperty('releaseNumberFloor');
});

test("an order's webhook lists the values of its kind, environment and status", () => {
  const { schema } = api.webhooks['order.paid'].post.requestBody.content['application/json'];

  expect(schema.properties.data.properties).toMatchObject({
    kind: { enum: ['game_item', 'program_item', 'standard', 'program'] },
    env: { enum: ['live', 'sandbox'] },
    status: { enum: ['created', 'awaiting', 'paid', 'delivered', 'closed', 'refunded'] },
  });
});

test('real replies and refusals fit the document', { timeout: 120_000 }, async () => {
  const tenant = await addConnectedTenant(platform);
  const makers = await idMakers(platform, tenant);
  await report(platform, tenant, [launch()]);

  const tokens = {
    admin: await tokenFor(platform, tenant.admin),
    owner: await tokenFor(platform, tenant.owner),
  };
  const refused = [];

  // Writes come first, so that the lists have something in them.
  const routes = forTokens.filter(({ csv, png, takesZip }) => !csv && !png && !takesZip);
  for (const route of routes.toSorted((a, b) => (a.method === 'GET') - (b.method === 'GET'))) {
    const { method, path, status: expected = 200 } = route;
    const operation = described(route);
    const input = await sampleInput(route.operation, makers);

    const query = method === 'GET' ? `?${new URLSearchParams(input)}` : '';
    const { status, json } = await send(
      `${url}/api/v1${path.replace(/:(\w+)/g, (_, name) => input[name])}${query}`,
      {
        method,
        token: operation['x-roles']?.includes('admin') === false ? tokens.owner : tokens.admin,
        body: operation.requestBody && input,
      },
    );

    if (status !== expected) refused.push(route);
    const response = operation.responses[status] ?? api.components.responses.Failure;
    expect.soft(departures(api, response, json), `${route.id} ${status}`).toBe('');
  }

  expect(refused.filter(({ method }) => method === 'GET').map(({ id }) => id)).toEqual([]);
  expect(refused.length).toBeLessThan(routes.length / 3);
});

test('a token tells what it is, records its use, and stops at its expiry', async () => {
  const { appid, owner, teamId, superappId } = await addTenant(platform);
  const made = { appid, name: 'CI', scopes: ['develop'], expiresInDays: 1 };
  const { token } = await createProgramToken(platform, owner, made);
  const lastUse = async () => (await listProgramTokens(platform, owner, { appid }))[0].lastUsedAt;
  const me = (bearer) => send(`${url}/api/v1/me`, { token: bearer });

  expect(await lastUse()).toBeNull();
  expect((await me(token)).json).toMatchObject({
    token: { appid, scopes: ['develop'] },
    teams: [],
  });
  expect(await lastUse()).toBeInstanceOf(Date);

  const analyst = await addPersonAs(platform, { superappId, teamId }, 'analyst');
  expect((await me(await tokenFor(platform, analyst))).json).toMatchObject({
    token: { appid: null },
    teams: [{ id: teamId, role: 'analyst' }],
  });

  clock.advance(DAY);
  expect(await me(token)).toMatchObject({
    status: 401,
    json: { error: { code: 'token_expired' } },
  });
});
