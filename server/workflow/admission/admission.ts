import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { locales } from '@/messages/locales';
import { paths } from '@/server/core/console-paths';
import type { Queryable } from '@/server/core/db/connect';
import { only } from '@/server/core/db/rows';
import { emailField, idField, nameField, noteField } from '@/server/core/errors/fields';
import { parseInput } from '@/server/core/errors/parse-input';
import { Refusal } from '@/server/core/errors/refusal';
import type { Actor } from '@/server/tenancy/access/actor';
import { anyone, inTeam } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { findLink, linkTokenField } from '@/server/tenancy/accounts/account-links';
import { mailEmailProof } from '@/server/tenancy/accounts/confirm-email';
import { actingAs, newAccountInput, prepareAccount } from '@/server/tenancy/accounts/create-person';
import { needsEmailProof, spendEmailProof } from '@/server/tenancy/accounts/email-proof';
import { readPerson } from '@/server/tenancy/accounts/read-person';
import { mustUseCompany, refuseUselessPassword } from '@/server/tenancy/accounts/sign-in-policy';
import { addMember } from '@/server/tenancy/members/add-member';
import { superapps } from '@/server/tenancy/superapps/tables';
import { insertTeam } from '@/server/tenancy/teams/create-team';
import { teams } from '@/server/tenancy/teams/tables';
import { lockTeam, updateTeam } from '@/server/tenancy/teams/team-row';
import { openRequest } from '@/server/workflow/review/open-request';
import type { RequestKind } from '@/server/workflow/review/request-kind';

/** Anyone with the link may apply, so this bounds what a flood can put into the inbox. */
const maxPendingTeams = 200;

async function superappWithCode(db: Queryable, code: string) {
  const [superapp] = await db.select().from(superapps).where(eq(superapps.applicationCode, code));
  if (!superapp) throw new Refusal('gone.applications_closed');
  return superapp;
}

function accountOf(db: Queryable, actor: Actor) {
  return actor.type === 'person' ? readPerson(db, actor.personId) : null;
}

export const describeApplication = operation({
  input: z.object({ code: linkTokenField, proof: linkTokenField.optional() }),
  access: anyone,
  async run({ platform, db, actor, input }) {
    const { name } = await superappWithCode(db, input.code);
    const account = await accountOf(db, actor);
    const link = input.proof
      ? await findLink(db, 'proof', input.proof, platform.clock.now())
      : undefined;
    const provenEmail =
      link && (!account || account.email === link.mailedTo) ? link.mailedTo : null;

    return {
      superappName: name,
      signedInAs: account?.name ?? null,
      email: account?.email ?? provenEmail,
      needsProof: needsEmailProof(platform, account) && !provenEmail,
      company: platform.settings.oidc?.name ?? null,
      companyOnly: await mustUseCompany(platform, null),
    };
  },
});

/** The first step of an application where mail is set up. The mailed link leads to the form. */
export const requestApplicationLink = operation({
  input: z.object({ code: linkTokenField, email: emailField, locale: z.enum(locales).optional() }),
  access: anyone,
  async run({ platform, db, actor, input: { code, email, locale } }) {
    await superappWithCode(db, code);
    return mailEmailProof(platform, actor, { email, path: paths.application(code), locale });
  },
});

/** Makes a team that waits for admission and, for someone who is not signed in, their account. */
export const applyAsTeam = operation({
  input: newAccountInput.partial().extend({
    code: linkTokenField,
    proof: linkTokenField.optional(),
    teamName: nameField,
    note: noteField.default(''),
  }),
  access: anyone,
  async run({ platform, db, actor, input, transact }) {
    const { id: superappId } = await superappWithCode(db, input.code);

    const isPending = and(eq(teams.superappId, superappId), eq(teams.status, 'pending'));
    if ((await db.$count(teams, isPending)) >= maxPendingTeams) {
      throw new Refusal('throttled.too_many_applications');
    }

    const account = await accountOf(db, actor);
    if (!account) await refuseUselessPassword(platform, null);

    const { proof } = input;
    const needsProof = needsEmailProof(platform, account);
    if (needsProof && !proof) throw new Refusal('forbidden.email_proof_required');

    const identify =
      actor.type === 'person'
        ? async () => actor
        : await prepareAccount(actor, parseInput(newAccountInput, input));

    return transact(async (anonymousWrite) => {
      const owner = await identify(anonymousWrite);
      const write = actingAs(anonymousWrite, owner);
      if (needsProof && proof) await spendEmailProof(write, proof, owner.personId);

      const place = await insertTeam(write, {
        superappId,
        name: input.teamName,
        status: 'pending',
      });
      await addMember(write, place, owner, 'owner');
      await openRequest(write, place, {
        type: 'team',
        subjectId: place.teamId,
        title: place.name,
        note: input.note,
      });
      return { teamId: place.teamId };
    });
  },
});

export const reapplyAsTeam = operation({
  input: z.object({ teamId: idField, note: noteField.default('') }),
  access: inTeam('team.apply'),
  run: ({ input: { note }, team, tenancy, transact }) =>
    transact(async (write) => {
      const { status } = await lockTeam(write, team.id);
      if (status !== 'rejected' && status !== 'withdrawn')
        throw new Refusal('conflict.already_applied');

      await updateTeam(write, team.id, { status: 'pending' });
      return openRequest(write, tenancy, {
        type: 'team',
        subjectId: team.id,
        title: team.name,
        note,
      });
    }),
});

export const teamAdmission: RequestKind = {
  subjectPath: (request) => paths.team(request.subjectId),

  lock: (write, { teamId }) => lockTeam(write, teamId),

  async facts(db, { teamId }) {
    return only(await db.select({ name: teams.name }).from(teams).where(eq(teams.id, teamId)));
  },

  settle: (write, { teamId }, outcome) =>
    updateTeam(write, teamId, { status: outcome === 'approved' ? 'admitted' : outcome }),
};
