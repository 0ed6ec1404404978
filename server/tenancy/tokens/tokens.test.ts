import { expect, test } from 'vitest';
import { DAY } from '@/server/core/clock';
import { send } from '@/server/testing/http';
import { addTenant, tokenFor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { createProgramToken } from './create-token';
import { revokeProgramToken } from './manage-tokens';

const { platform, url, clock } = await startTestPlatform();
const tenant = await addTenant(platform);
const api = `${url}/api/v1`;

test("a program's token ships that program, until it is revoked", async () => {
  const { appid, owner } = tenant;
  const made = await createProgramToken(platform, owner, {
    appid,
    name: 'CI',
    scopes: ['develop'],
  });
  const versionId = await addVersion(platform, tenant, '1.0.0');
  const act = (verb) => send(`${api}/versions/${versionId}/${verb}`, { ...made, method: 'POST' });

  expect((await act('submit')).json.status).toBe('in_review');
  expect((await act('approve')).json.error.code).toBe('role_too_weak');
  expect((await act('release')).json.error.code).toBe('scope_missing');

  await revokeProgramToken(platform, owner, { appid, tokenId: made.id });
  expect((await act('withdraw')).json.error.code).toBe('bad_token');
});

test('a token expires', async () => {
  const token = await tokenFor(platform, tenant.developer);
  clock.advance(90 * DAY);

  const body = { teamId: tenant.teamId, name: 'Shop' };
  const { status, json } = await send(`${api}/programs`, { token, body });

  expect([status, json.error.code]).toEqual([401, 'token_expired']);
});
