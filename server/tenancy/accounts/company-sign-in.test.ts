import { describe, expect, test } from 'vitest';
import { getSuperapp } from '@/server/admin/overviews/read-superapps';
import { acceptInvitation, describeInvitation } from '@/server/tenancy/members/accept-invitation';
import { inviteMember } from '@/server/tenancy/members/invite-member';
import { updateSuperapp } from '@/server/tenancy/superapps/update-superapp';
import { send } from '@/server/testing/http';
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
import { applyAsTeam } from '@/server/workflow/admission/admission';
import { signInThroughCompany } from './company-sign-in';
import { beginTwoFactor, enableTwoFactor, getSecurity } from './manage-two-factor';
import { getProfile } from './profile';
import { describeReset, issueResetLink, resetPassword } from './reset-password';
import { totpOf } from './second-factor';
import { resumeSession } from './sessions';
import { updateSignInPolicy } from './sign-in-policy';

const { platform, url } = await startTestPlatform({
  ATRIUM_OIDC_ISSUER: 'https://id.example.com',
  ATRIUM_OIDC_CLIENT_ID: 'atrium',
  ATRIUM_OIDC_CLIENT_SECRET: 'sample',
});
const operator = await addPerson(platform, 'Operator', { platformAdmin: true });
const { superappId, teamId, admin } = await addTenant(platform);
await updateSignInPolicy(platform, operator, { requiresCompanySignIn: true });

const outcomeOf = async (attempt) => Object.keys(await race(1, () => attempt))[0];
const linkOf = (link) => ({ returnTo: new URL(link).pathname, token: link.split('/').at(-1) });

async function arrive(email, claims) {
  const { sessionId } = await signInThroughCompany(
    platform,
    visitor,
    { subject: email, email, ...claims },
    'Test',
  );
  return resumeSession(platform, sessionId);
}

async function invite(email, placeId = superappId, role = 'viewer') {
  return linkOf((await inviteMember(platform, admin, { placeId, email, role })).link);
}

test('an invited person who uses the button gets their roles', async () => {
  const email = uniqueEmail();
  await invite(email);
  await invite(email, teamId, 'developer');

  expect(
    await getProfile(platform, await arrive(email, { emailVerified: true }), {}),
  ).toMatchObject({
    superapps: [{ role: 'viewer' }],
    teams: [{ role: 'developer' }],
  });
});

test('an address that is not said to be verified needs its own invitation link', async () => {
  const email = uniqueEmail();
  const { returnTo, token } = await invite(email);
  await invite(email, teamId, 'owner');

  expect(await outcomeOf(arrive(email))).toBe('company_needs_link');
  expect(await outcomeOf(arrive(email, await invite(uniqueEmail())))).toBe('company_needs_link');
  expect(await outcomeOf(arrive(email, { returnTo, emailVerified: false }))).toBe(
    'company_no_email',
  );

  await arrive(email, { returnTo });
  const person = await arrive(email);
  await acceptInvitation(platform, person, { token });
  expect(await getProfile(platform, person, {})).toMatchObject({
    superapps: [{ role: 'viewer' }],
    teams: [],
  });
});

test('a sign-in that the provider does not date is not a recent one', async () => {
  const email = uniqueEmail();
  await invite(email);

  const undated = await arrive(email, { emailVerified: true });
  expect(await outcomeOf(tokenFor(platform, undated))).toBe('confirm_identity');
  expect(await getSecurity(platform, undated, {})).toMatchObject({ lacksSignInTime: true });

  const dated = await arrive(email, { authTime: Date.now() / 1000 });
  expect(await outcomeOf(tokenFor(platform, dated))).toBe('ok');
});

describe('where company sign-in is required', () => {
  test('an invitee is refused a password, and keeps the invitation', async () => {
    const { token } = await invite(uniqueEmail());

    expect(
      await outcomeOf(acceptInvitation(platform, visitor, { token, name: 'Invitee', password })),
    ).toBe('company_required');
    expect(await describeInvitation(platform, visitor, { token })).toMatchObject({
      companyOnly: true,
      hasAccount: false,
    });
  });

  test('an applicant is refused a password, and applies through the provider', async () => {
    await updateSuperapp(platform, admin, { superappId, acceptsApplications: true });
    const { returnTo, token: code } = linkOf(
      (await getSuperapp(platform, admin, { superappId })).applicationLink,
    );
    const email = uniqueEmail();
    const application = { code, teamName: 'Applicants' };

    expect(
      await outcomeOf(
        applyAsTeam(platform, visitor, { ...application, name: 'Applicant', email, password }),
      ),
    ).toBe('company_required');
    expect(
      await outcomeOf(arrive(email, { emailVerified: true, returnTo: '/apply/guessed' })),
    ).toBe('company_not_invited');
    expect(
      await outcomeOf(applyAsTeam(platform, await arrive(email, { returnTo }), application)),
    ).toBe('ok');
  });

  test('an account that was never connected goes to the owner of its verified address, and to them alone', async () => {
    const stuck = await addPerson(platform, 'Stuck');
    const token = await tokenFor(platform, stuck);

    expect(await outcomeOf(arrive(stuck.email))).toBe('company_needs_reset');
    expect(await arrive(stuck.email, { emailVerified: true })).toMatchObject({
      personId: stuck.personId,
    });
    expect((await send(`${url}/api/v1/me`, { token })).status).toBe(401);

    const successor = { subject: 'the next holder of the address', emailVerified: true };
    expect(await outcomeOf(arrive(stuck.email, successor))).toBe('company_needs_reset');
    expect(await outcomeOf(arrive(operator.email, { emailVerified: true }))).toBe(
      'company_not_connected',
    );
  });

  test('a reset link connects the account, and sets no password', async () => {
    const stuck = await addPerson(platform, 'Stuck');
    const { returnTo, token } = linkOf((await issueResetLink(platform, operator, stuck)).link);

    expect(await outcomeOf(resetPassword(platform, visitor, { token, password }))).toBe(
      'company_required',
    );
    expect(await arrive(stuck.email, { returnTo })).toMatchObject({ personId: stuck.personId });
    expect(await outcomeOf(describeReset(platform, visitor, { token }))).toBe('reset_link_spent');
  });

  test('an address does not get round a second factor', async () => {
    const careful = await addPerson(platform, 'Careful');
    const { secret } = await beginTwoFactor(platform, careful, {});
    await enableTwoFactor(platform, careful, { code: totpOf(secret).generate() });

    expect(await outcomeOf(arrive(careful.email, { emailVerified: true }))).toBe(
      'company_has_two_factor',
    );
  });
});
