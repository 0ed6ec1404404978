import { sql } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { send } from '@/server/testing/http';
import { addTenant, tokenFor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { managementTable } from './management/areas';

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

test('every write names a field that it does not have', async () => {
  const writes = managementTable.filter(({ method }) => method !== 'GET');
  expect(writes.length).toBeGreaterThan(40);

  for (const { id, method, path, takesZip } of writes) {
    const inQuery = takesZip || method === 'DELETE';
    const { json } = await send(`${api}${path.replace(/:/g, '')}${inQuery ? '?verison=1' : ''}`, {
      method,
      token,
      body: inQuery ? undefined : { verison: 1 },
    });

    expect(json.error, id).toMatchObject({
      code: 'unknown_field',
      fields: { verison: expect.stringContaining('There is no field “verison”') },
    });
  }
});

test.for([
  [{ precent: 10 }, 'precent', /fields are: versionId, percent,/],
  [{ percent: 10, schedule: { steps: [50], hours: 1, days: 2 } }, 'schedule.days', /steps, hours/],
  [{ toString: 10 }, 'toString', /percent/],
])('a release with %j is refused, and releases nothing', async ([body, field, message]) => {
  const own = await addTenant(platform);
  const versionId = await addVersion(platform, own, '1.0.0', 'approved');
  const asked = { token: await tokenFor(platform, own.developer) };

  const { status, json } = await send(`${api}/versions/${versionId}/release`, { ...asked, body });

  expect([status, json.error.fields[field]]).toEqual([400, expect.stringMatching(message)]);
  expect((await send(`${api}/programs/${own.appid}/releases`, asked)).json.items).toEqual([]);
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
