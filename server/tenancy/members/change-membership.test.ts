import { eq } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { changeRole, removeMember } from '@/server/admin/offboarding/change-membership';
import { previewMembershipChange } from '@/server/admin/offboarding/preview-membership-change';
import { listTeams } from '@/server/admin/overviews/read-teams';
import { expireRows } from '@/server/admin/retention/expire-rows';
import { rotateAppKey } from '@/server/commerce/payments/app-keys';
import { updateStandardSettings } from '@/server/commerce/standard-pay/update-settings';
import { knownMigrations } from '@/server/core/db/migrate';
import { grantPreview } from '@/server/devices/distribution/preview-grants';
import { systemActor } from '@/server/tenancy/access/actor';
import { transact } from '@/server/tenancy/access/transact';
import { getProfile } from '@/server/tenancy/accounts/profile';
import { rotateAppSecret } from '@/server/tenancy/keys/app-secrets';
import { listNotifications } from '@/server/tenancy/notifications/read-notifications';
import { createTeam } from '@/server/tenancy/teams/create-team';
import { createProgramToken } from '@/server/tenancy/tokens/create-token';
import { send } from '@/server/testing/http';
import { startPeer } from '@/server/testing/peer';
import { addPersonAs, addTenant, auditOf } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import {
  createWebhook,
  listWebhooks,
  updateWebhook,
} from '@/server/workflow/webhooks/manage-webhooks';
import { webhooks } from '@/server/workflow/webhooks/tables';
import { addMember } from './add-member';
import { listMembers } from './list-members';
import { memberships } from './tables';

const { platform, url } = await startTestPlatform();
const peer = await startPeer(platform, () => 'ok');

async function addLeaver(role = 'owner') {
  const tenant = await addTenant(platform);
  const leaver = await addPersonAs(platform, tenant, role);
  return { ...tenant, leaver, memberId: await memberIdOf(tenant.owner, tenant.teamId, leaver) };
}

async function memberIdOf(reader, placeId, { email }) {
  return (await listMembers(platform, reader, { placeId, search: email })).items[0].id;
}

async function addToken(maker, appid) {
  const made = await createProgramToken(platform, maker, {
    appid,
    name: 'CI',
    scopes: ['release'],
  });
  return {
    ...made,
    status: async () => (await send(`${url}/api/v1/programs/${appid}`, made)).status,
  };
}

const addWebhook = (maker, placeId, name) =>
  createWebhook(platform, maker, { placeId, name, url: peer.url, events: ['order.paid'] });

const noticesOf = async (person) => (await listNotifications(platform, person, {})).items;

test("the preview changes nothing, and a demotion then ends the owner's token and tells the others", async () => {
  const { appid, admin, owner, leaver, memberId } = await addLeaver();
  const [token, colleagues] = [await addToken(leaver, appid), await addToken(owner, appid)];
  await rotateAppSecret(platform, leaver, { appid });
  const change = { memberId, role: 'developer' };

  expect(await previewMembershipChange(platform, owner, change)).toMatchObject({
    tokens: [{ name: 'CI', appid, scopes: ['release'], lifetimeDays: 90, canReissue: true }],
    secrets: [
      { kind: 'app_secret', name: 'Test shop', path: `/programs/${appid}/development/keys` },
    ],
  });
  expect((await previewMembershipChange(platform, admin, change)).tokens[0].canReissue).toBe(false);
  expect(await token.status()).toBe(200);

  await changeRole(platform, admin, change);
  await changeRole(platform, admin, { memberId, role: 'analyst' });

  expect([await token.status(), await colleagues.status()]).toEqual([401, 200]);
  expect((await auditOf(platform, token.id))[0]).toMatchObject({
    action: 'token.revoke',
    actorId: admin.personId,
    after: { endedWithAccessOf: leaver.name },
  });
  expect(await noticesOf(owner)).toMatchObject([
    { type: 'secrets_to_replace', params: { kind: 'app_secret' } },
    { type: 'credential_stopped', params: { kind: 'program_token', name: 'CI' } },
  ]);
});

test('a secret that has been replaced is no longer listed', async () => {
  const { appid, owner, leaver, memberId } = await addLeaver();
  await rotateAppSecret(platform, leaver, { appid });
  await rotateAppSecret(platform, owner, { appid, overlapHours: 0 });

  const { secrets } = await previewMembershipChange(platform, owner, { memberId, role: null });
  expect(secrets).toEqual([]);
});

test('an address is listed until someone else changes it', async () => {
  const { appid, owner, leaver, memberId } = await addLeaver();
  const listed = async () =>
    (await previewMembershipChange(platform, owner, { memberId, role: null })).secrets.map(
      ({ kind }) => kind,
    );

  await updateStandardSettings(platform, leaver, { appid, refundNotifyUrl: peer.url });
  expect(await listed()).toEqual(['refund_url']);

  await updateStandardSettings(platform, owner, { appid, refundNotifyUrl: `${peer.url}/ours` });
  expect(await listed()).toEqual([]);
});

test("a removed developer's preview link serves nothing", async () => {
  const tenant = await addLeaver('developer');
  const { owner, leaver, memberId } = tenant;
  const versionId = await addVersion(platform, tenant, '1.0.0');
  const { manifestUrl } = await grantPreview(platform, leaver, { versionId });
  const { bundleUrl } = (await send(manifestUrl)).json.manifest;
  expect(await previewMembershipChange(platform, owner, { memberId, role: null })).toMatchObject({
    previews: 1,
  });

  await removeMember(platform, owner, { memberId });

  expect([(await send(manifestUrl)).status, (await send(bundleUrl)).status]).toEqual([404, 404]);
});

test('a webhook goes off with its maker, unless a colleague takes over the address that they saw', async () => {
  const { teamId, owner, leaver, memberId } = await addLeaver();
  const kept = await addWebhook(leaver, teamId, 'Kept');
  await addWebhook(leaver, teamId, 'Made');
  const { id: webhookId } = await addWebhook(owner, teamId, 'Redirected');
  await updateWebhook(platform, leaver, { webhookId, url: `${peer.url}/mine` });
  await addWebhook(owner, teamId, 'Untouched');
  const foreign = await addLeaver();
  const theirs = await addWebhook(foreign.owner, foreign.teamId, 'Foreign');
  const remove = (id, address) =>
    removeMember(platform, owner, { memberId, keepWebhooks: [{ id, url: address }] });

  const [{ url: shown }] = await listWebhooks(platform, owner, { placeId: teamId });
  await expect(remove(kept.id, `${shown}other`)).rejects.toMatchObject({ code: 'webhook_changed' });
  await expect(remove(theirs.id, shown)).rejects.toMatchObject({ code: 'webhook_changed' });
  await remove(kept.id, shown);
  await updateWebhook(platform, owner, { webhookId, enabled: true });
  await expireRows(platform);

  const hooks = await listWebhooks(platform, owner, { placeId: teamId });
  expect(hooks.filter(({ enabled }) => !enabled).map(({ name }) => name)).toEqual(['Made']);
  expect((await auditOf(platform, webhookId)).map(({ action }) => action)).toContain(
    'webhook.switch_off',
  );
});

test('someone who is removed from a superapp leaves its teams too, but for those that are kept', async () => {
  const { superappId, admin, teamId } = await addTenant(platform);
  const leaver = await addPersonAs(platform, { superappId, teamId: null }, 'admin');
  const own = await createTeam(platform, leaver, { superappId, name: 'Own team' });
  const elsewhere = await addTenant(platform);
  await transact(platform, systemActor, async (write) => {
    await addMember(write, { superappId, teamId }, leaver, 'analyst');
    await addMember(write, elsewhere, leaver, 'developer');
  });
  const memberId = await memberIdOf(admin, superappId, leaver);

  expect(
    (await previewMembershipChange(platform, admin, { memberId, role: null })).teamRoles,
  ).toEqual([
    { teamId: own.id, name: 'Own team', role: 'owner', isOnlyOwner: true },
    { teamId, name: 'Test team', role: 'analyst', isOnlyOwner: false },
  ]);
  await removeMember(platform, admin, { memberId, keepTeams: [teamId] });

  const { superapps, teams } = await getProfile(platform, leaver, {});
  expect([superapps, teams.map(({ id }) => id).sort()]).toEqual([
    [],
    [teamId, elsewhere.teamId].sort(),
  ]);
  const removals = (await auditOf(platform, leaver.personId)).filter(
    ({ action }) => action === 'member.remove',
  );
  expect(removals.map((row) => row.teamId)).toEqual([own.id, null]);
});

test('a token whose maker left under an earlier release is refused, and never works again', async () => {
  const tenant = await addLeaver();
  const { appid, leaver, memberId } = tenant;
  const token = await addToken(leaver, appid);
  await platform.db.delete(memberships).where(eq(memberships.id, memberId));
  expect(await token.status()).toBe(401);

  await transact(platform, systemActor, (write) => addMember(write, tenant, leaver, 'owner'));
  expect(await token.status()).toBe(401);
});

test('the upgrade ties a webhook to whoever last chose its host, and it then goes off with them', async () => {
  const { teamId, owner, leaver, memberId } = await addLeaver();
  await addWebhook(leaver, teamId, 'Made');
  await updateWebhook(platform, leaver, {
    webhookId: (await addWebhook(owner, teamId, 'Old')).id,
    name: 'Renamed',
  });
  await platform.db.update(webhooks).set({ vouchedBy: null });
  await platform.db.delete(memberships).where(eq(memberships.id, memberId));

  const statements = knownMigrations().flatMap(({ sql }) => sql);
  await platform.db.execute(statements.find((statement) => statement.includes('SET "vouched_by"')));
  await expireRows(platform);

  expect(await listWebhooks(platform, owner, { placeId: teamId })).toMatchObject([
    { name: 'Made', enabled: false },
    { name: 'Renamed', enabled: true },
  ]);
  expect(await noticesOf(owner)).toMatchObject([{ params: { kind: 'webhook', name: 'Made' } }]);
});

test('a change of role is refused if someone else has changed it meanwhile', async () => {
  const { owner, memberId } = await addLeaver('developer');
  await changeRole(platform, owner, { memberId, role: 'analyst' });

  const stale = { memberId, role: 'owner', expected: { role: 'developer' } };
  await expect(changeRole(platform, owner, stale)).rejects.toMatchObject({
    code: 'changed_meanwhile',
  });
});

test.for([
  ['removal', removeMember, null],
  ['demotion', changeRole, 'developer'],
])('a %s does not end a token that its preview did not list', async ([, change, role]) => {
  const { appid, owner, leaver, memberId } = await addLeaver();
  const preview = () => previewMembershipChange(platform, owner, { memberId, role });
  const confirm = ({ effects }) =>
    change(platform, owner, { memberId, role, expected: { effects } });

  const seen = await preview();
  const token = await addToken(leaver, appid);
  await expect(confirm(seen)).rejects.toMatchObject({ code: 'changed_meanwhile' });
  expect(await token.status()).toBe(200);

  await confirm(await preview());
  expect(await token.status()).toBe(401);
});

test('the admins get the notices of a team that has lost its only owner, and see that it has none', async () => {
  const { superappId, teamId, appid, admin, owner } = await addTenant(platform);
  const superapp = { superappId, teamId: null };
  const colleague = await addPersonAs(platform, superapp, 'admin');
  await transact(platform, systemActor, (write) => addMember(write, superapp, owner, 'viewer'));
  await addToken(owner, appid);
  await rotateAppSecret(platform, owner, { appid });
  const listed = async () => (await listTeams(platform, admin, { superappId })).items;
  await createTeam(platform, colleague, { superappId, name: 'Other team' });
  expect(await listed()).toMatchObject([{ hasOwner: true }, { id: teamId, hasOwner: true }]);

  await removeMember(platform, admin, { memberId: await memberIdOf(admin, superappId, owner) });

  for (const person of [admin, colleague]) {
    expect(await noticesOf(person)).toMatchObject([
      { type: 'secrets_to_replace', params: { kind: 'app_secret' } },
      { type: 'credential_stopped', params: { kind: 'program_token', name: 'CI' } },
    ]);
  }
  expect(await listed()).toMatchObject([{ hasOwner: true }, { id: teamId, hasOwner: false }]);
});

test('the preview tells a live AppKey from a sandbox one', async () => {
  const { appid, owner, leaver, memberId } = await addLeaver();
  const listed = async () =>
    (await previewMembershipChange(platform, owner, { memberId, role: null })).secrets.map(
      ({ kind }) => kind,
    );

  await rotateAppKey(platform, leaver, { appid, env: 'sandbox' });
  expect(await listed()).toEqual(['sandbox_app_key']);

  await rotateAppKey(platform, leaver, { appid, env: 'live' });
  expect((await listed()).sort()).toEqual(['app_key', 'sandbox_app_key']);
});
