import { sql } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { send } from '@/server/testing/http';
import { addTenant, tokenFor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';

const { platform, url, logLines } = await startTestPlatform();
const tenant = await addTenant(platform);
const token = await tokenFor(platform, tenant.developer);
const api = `${url}/api/v1`;

async function post(path, body, type = 'application/json') {
  const headers = { authorization: `Bearer ${token}`, 'content-type': type };
  const response = await fetch(api + path, { method: 'POST', body, headers });
  return [response.status, (await response.json()).error?.code];
}

const program = (fields) => JSON.stringify({ teamId: tenant.teamId, name: 'Shop', ...fields });

test.for([
  ['broken JSON', '{"name":', 400, 'bad_json'],
  ['an array', '[]', 400, 'bad_json'],
  ['no body', '', 400, 'invalid_input'],
  ['a NUL', program({ name: 'a\0b' }), 400, 'invalid_input'],
  ['half a character', program({ name: '\ud83d' }), 400, 'invalid_input'],
  ['an unknown kind', program({ kind: 'app' }), 400, 'invalid_input'],
  ['an SVG icon', program({ iconData: btoa('<svg onload="alert(1)"/>') }), 400, 'bad_icon'],
  ['two megabytes', program({ description: 'x'.repeat(2 ** 21) }), 413, 'body_too_large'],
])('a body with %s is refused with its cause', async ([, body, status, code]) => {
  expect(await post('/programs', body)).toEqual([status, code]);
});

test('JSON is understood under the content type that curl sends by default', async () => {
  const type = 'application/x-www-form-urlencoded';

  expect(await post('/programs', program({ name: '🍵' }), type)).toEqual([201, undefined]);
});

test.for([
  ['/device/v1/nothing', 404, 'no_such_route'],
  ['/device/v1/programs/%zz/manifest', 400, 'bad_request'],
  ['/device/v1/programs/%00/manifest', 400, 'invalid_input'],
  ['/device/v1/superapps/sup_0/keys', 404, 'not_found'],
])('GET %s fails in the common shape', async ([path, status, code]) => {
  const reply = await send(url + path);

  expect([reply.status, reply.json.error.code]).toEqual([status, code]);
});

test("a fault is logged under a reference, without the query's parameters", async () => {
  await platform.db.execute(sql`alter table programs add check (category <> 'news')`);

  const body = { teamId: tenant.teamId, name: 'Confidential name', category: 'news' };
  const { status, json } = await send(`${api}/programs`, { token, body });
  const logged = JSON.parse(logLines.findLast((line) => line.includes('A request failed')));

  expect(status).toBe(500);
  expect(json.error.message).toContain(logged.reference);
  expect(logged.err.cause.message).toContain('violates check constraint');
  expect(logLines.join()).not.toContain('Confidential');
});
