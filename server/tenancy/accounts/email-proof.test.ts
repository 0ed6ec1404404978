import { afterAll, expect, test, vi } from 'vitest';
import { getSuperapp } from '@/server/admin/overviews/read-superapps';
import { requestReset } from '@/server/tenancy/mail/forgot-password';
import { deliverMail } from '@/server/tenancy/mail/testing/deliver-mail';
import { acceptInvitation } from '@/server/tenancy/members/accept-invitation';
import { inviteMember, listInvitations } from '@/server/tenancy/members/invite-member';
import { updateSuperapp } from '@/server/tenancy/superapps/update-superapp';
import { send } from '@/server/testing/http';
import { startSmtp } from '@/server/testing/smtp';
import {
  addPerson,
  addTenant,
  password,
  race,
  tokenFor,
  uniqueEmail,
  visitor,
} from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import {
  applyAsTeam,
  describeApplication,
  requestApplicationLink,
} from '@/server/workflow/admission/admission';
import { signInThroughCompany } from './company-sign-in';
import { confirmEmail, requestEmailProof } from './confirm-email';
import { updatePerson } from './manage-people';
import { recoverAdmin } from './recover-admin';
import { resetPassword } from './reset-password';
import { resumeSession, signIn } from './sessions';

vi.setConfig({ testTimeout: 60_000 });

const smtp = await startSmtp();
afterAll(smtp.close);

const { platform, url } = await startTestPlatform({
  ...smtp.env,
  ATRIUM_OIDC_ISSUER: 'https://id.example.com',
  ATRIUM_OIDC_CLIENT_ID: 'atrium',
  ATRIUM_OIDC_CLIENT_SECRET: 'sample',
});
const beforeMail = { ...platform, settings: { ...platform.settings, mail: undefined } };
const operator = await addPerson(platform, 'Operator', { platformAdmin: true });
const { superappId, teamId, admin, owner } = await addTenant(platform);

const outcomeOf = async (attempt) => Object.keys(await race(1, () => attempt))[0];
const promote = ({ personId }) =>
  outcomeOf(updatePerson(platform, operator, { personId, platformAdmin: true }));

async function tokenMailedTo(email) {
  const mail = (await deliverMail(platform, smtp)).findLast(
    ({ recipients }) => recipients[0] === email,
  );
  return /^http\S+[/=](\w+)$/m.exec(mail.text)[1];
}

async function signedIn(email, given = password) {
  return resumeSession(
    platform,
    (await signIn(platform, visitor, { email, password: given })).sessionId,
  );
}

/** An account under someone else's address, with each way back in that its maker can set up. */
async function addSquatter() {
  const { email } = await addPerson(platform, 'Squatter');
  const token = await tokenFor(platform, await signedIn(email));
  const viaCompany = (actor) => signInThroughCompany(platform, actor, { subject: email }, 'Test');
  await viaCompany(await signedIn(email));
  const session = await signedIn(email);

  const waysIn = async () => ({
    token: (await send(`${url}/api/v1/me`, { token })).status === 200,
    session: (await resumeSession(platform, session.sessionId)) !== null,
    company: (await outcomeOf(viaCompany(visitor))) === 'ok',
    password: (await outcomeOf(signedIn(email))) === 'ok',
  });
  expect(Object.values(await waysIn())).toEqual([true, true, true, true]);
  return { email, session, waysIn };
}

const none = { token: false, session: false, company: false, password: false };

test('a reset ends every way in, and proves the address', async () => {
  const { email, session, waysIn } = await addSquatter();
  expect(await promote(session)).toBe('email_not_proven');

  await requestReset(platform, visitor, { email });
  await resetPassword(platform, visitor, {
    token: await tokenMailedTo(email),
    password: 'the real owner’s',
  });

  expect(await waysIn()).toEqual(none);
  // A request that had passed its guard before the reset.
  expect(await outcomeOf(tokenFor(platform, session))).toBe('sign_in_required');
  expect(await promote(session)).toBe('ok');
});

test('`atrium admin` ends every way in before its link is used', async () => {
  const { email, waysIn } = await addSquatter();

  await recoverAdmin(platform, { email });

  expect(await waysIn()).toEqual(none);
});

test('only the mailbox gets an invitation, and one that its inviter saw is mailed anew', async () => {
  const invite = (copy, email) =>
    inviteMember(copy, owner, { placeId: teamId, email, role: 'analyst' });
  const accept = (token) =>
    outcomeOf(acceptInvitation(platform, visitor, { token, name: 'Invitee', password }));
  expect(await invite(platform, uniqueEmail())).toMatchObject({ link: null, mailed: true });

  const email = uniqueEmail();
  const seen = (await invite(beforeMail, email)).link.split('/').at(-1);

  expect([await accept(seen), await accept(seen)]).toEqual([
    'invitation_mailed_again',
    'invitation_spent',
  ]);
  expect(await accept(await tokenMailedTo(email))).toBe('ok');
  expect(await promote(await signedIn(email))).toBe('ok');
});

test('an invitation whose mail was refused says so', async () => {
  const invite = () =>
    inviteMember(platform, admin, { placeId: superappId, email: uniqueEmail(), role: 'viewer' });
  await invite();
  await deliverMail(platform, smtp);

  smtp.refusal = 550;
  await invite();
  await deliverMail(platform, smtp);
  smtp.refusal = null;

  expect(await listInvitations(platform, admin, { placeId: superappId })).toMatchObject([
    { mailFailed: true },
    { mailFailed: false },
  ]);
});

test('an applicant needs the link that was mailed to their own address, once', async () => {
  await updateSuperapp(platform, admin, { superappId, acceptsApplications: true });
  const code = (await getSuperapp(platform, admin, { superappId })).applicationLink
    .split('/')
    .at(-1);
  const email = uniqueEmail();
  const apply = (more, actor = visitor) =>
    outcomeOf(
      applyAsTeam(platform, actor, {
        code,
        teamName: uniqueEmail(),
        name: 'Applicant',
        email,
        password,
        ...more,
      }),
    );

  expect([await apply({}), await apply({}, owner)]).toEqual([
    'email_proof_required',
    'email_proof_required',
  ]);
  await requestApplicationLink(platform, visitor, { code, email });
  const proof = await tokenMailedTo(email);

  expect(await describeApplication(platform, visitor, { code, proof })).toMatchObject({
    email,
    needsProof: false,
  });
  expect(await apply({ proof, email: uniqueEmail() })).toBe('proof_for_another');
  expect(await apply({ proof })).toBe('ok');
  expect(await apply({ proof, email: uniqueEmail() })).toBe('proof_link_spent');
  expect(await apply({}, await signedIn(email))).toBe('ok');
});

test("an account's address is confirmed with its own link and its own session", async () => {
  const person = await addPerson(platform, 'Earlier');
  await requestEmailProof(platform, person, {});
  const proof = await tokenMailedTo(person.email);

  expect(await outcomeOf(confirmEmail(platform, owner, { proof }))).toBe('proof_for_another');
  await confirmEmail(platform, person, { proof });

  expect(await promote(person)).toBe('ok');
});
