import { expect, test } from 'vitest';
import { changeRole, removeMember } from '@/server/admin/offboarding/change-membership';
import { DAY } from '@/server/core/clock';
import { getProfile } from '@/server/tenancy/accounts/profile';
import { signIn } from '@/server/tenancy/accounts/sessions';
import {
  addPerson,
  addPersonAs,
  addTenant,
  auditOf,
  password,
  race,
  uniqueEmail,
  visitor,
} from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { acceptInvitation } from './accept-invitation';
import { inviteMember, revokeInvitation } from './invite-member';
import { listMembers } from './list-members';

const { platform, clock } = await startTestPlatform();

async function invite(inviter, placeId, role, email = uniqueEmail()) {
  const { id, link } = await inviteMember(platform, inviter, { placeId, email, role });
  return { id, email, token: link.split('/').at(-1) };
}

const accept = ({ token }, actor = visitor) =>
  acceptInvitation(platform, actor, { token, name: 'Newcomer', password: 'my own password' });

async function memberIdOf(reader, placeId, person) {
  return (await listMembers(platform, reader, { placeId, search: person.email })).items[0].id;
}

test('an invitation makes one account with the role, however often it is opened', async () => {
  const { admin, superappId } = await addTenant(platform);
  const invitation = await invite(admin, superappId, 'reviewer');

  expect(await race(3, () => accept(invitation))).toEqual({ ok: 1, invitation_spent: 2 });

  const { items } = await listMembers(platform, admin, { placeId: superappId, search: 'newcomer' });
  expect(items).toMatchObject([{ email: invitation.email, role: 'reviewer' }]);
  expect((await auditOf(platform, items[0].personId))[0]).toMatchObject({
    action: 'member.add',
    superappId,
    after: { role: 'reviewer' },
  });
});

test('an invitation cannot open, or set the password of, an account that exists', async () => {
  const { owner, teamId } = await addTenant(platform);
  const person = await addPerson(platform, 'Existing');
  const invitation = await invite(owner, teamId, 'analyst', person.email);

  await expect(accept(invitation)).rejects.toMatchObject({ code: 'sign_in_as_invitee' });
  await expect(accept(invitation, owner)).rejects.toMatchObject({ code: 'sign_in_as_invitee' });
  await accept(invitation, person);

  expect((await getProfile(platform, person, {})).teams).toMatchObject([{ role: 'analyst' }]);
  await expect(signIn(platform, visitor, { email: person.email, password })).resolves.toBeDefined();
});

test('an invitation is spent once it is replaced, revoked or a week old', async () => {
  const { owner, teamId } = await addTenant(platform);
  const spent = { code: 'invitation_spent' };

  const replaced = await invite(owner, teamId, 'owner');
  const revoked = await invite(owner, teamId, 'analyst', replaced.email);
  await expect(accept(replaced)).rejects.toMatchObject(spent);

  await revokeInvitation(platform, owner, { invitationId: revoked.id });
  await expect(accept(revoked)).rejects.toMatchObject(spent);

  const old = await invite(owner, teamId, 'analyst');
  clock.advance(7 * DAY);
  await expect(accept(old)).rejects.toMatchObject(spent);
});

test("a team's owner cannot hand out a superapp's role", async () => {
  const { owner, developer, teamId } = await addTenant(platform);
  const memberId = await memberIdOf(owner, teamId, developer);
  const refusal = { code: 'role_does_not_fit' };

  await expect(invite(owner, teamId, 'admin')).rejects.toMatchObject(refusal);
  await expect(changeRole(platform, owner, { memberId, role: 'admin' })).rejects.toMatchObject(
    refusal,
  );
});

test('a change of role is audited with the role before and after', async () => {
  const { owner, developer, teamId } = await addTenant(platform);
  const memberId = await memberIdOf(owner, teamId, developer);

  await changeRole(platform, owner, { memberId, role: 'analyst' });

  expect((await getProfile(platform, developer, {})).teams).toMatchObject([{ role: 'analyst' }]);
  expect((await auditOf(platform, developer.personId))[0]).toMatchObject({
    actorId: owner.personId,
    before: { role: 'developer' },
    after: { role: 'analyst' },
  });
});

test('two admins who step down at once leave one', async () => {
  const { admin, superappId } = await addTenant(platform);
  const admins = [admin, await addPersonAs(platform, { superappId, teamId: null }, 'admin')];
  const ids = await Promise.all(admins.map((person) => memberIdOf(admin, superappId, person)));

  const outcomes = await race(2, (n) => removeMember(platform, admins[n], { memberId: ids[n] }));

  expect(outcomes).toEqual({ ok: 1, last_admin: 1 });
});

test('a removed admin cannot come back through a link that they made', async () => {
  const { admin, superappId, teamId } = await addTenant(platform);
  const leaver = await addPersonAs(platform, { superappId, teamId: null }, 'admin');
  const links = [await invite(leaver, superappId, 'admin'), await invite(leaver, teamId, 'owner')];

  await removeMember(platform, admin, { memberId: await memberIdOf(admin, superappId, leaver) });

  expect(await race(2, (n) => accept(links[n]))).toEqual({ invitation_spent: 2 });
});
