import { eq } from 'drizzle-orm';
import { z } from 'zod';
import type { PersonActor, TokenActor } from '@/server/tenancy/access/actor';
import { authenticated } from '@/server/tenancy/access/authorise';
import { type Guard, operation } from '@/server/tenancy/access/operation';
import { placesOf } from '@/server/tenancy/accounts/profile';
import { apiTokens } from './tables';

const anyCaller: Guard<unknown, { caller: PersonActor | TokenActor }> = {
  needs: 'sign-in',
  check: async (_platform, actor) => ({ caller: authenticated(actor) }),
};

/** Gives a script the ids to start from. A program's token learns nothing of its maker's other places. */
export const describeCaller = operation({
  input: z.object({}),
  access: anyCaller,
  async run({ db, caller }) {
    const { id, name, scopes, appid, expiresAt } = apiTokens;
    const [token = null] =
      caller.type === 'token'
        ? await db
            .select({ id, name, scopes, appid, expiresAt })
            .from(apiTokens)
            .where(eq(id, caller.token.id))
        : [];

    const isProgram = caller.type === 'token' && caller.token.appid !== null;
    const places = isProgram ? { superapps: [], teams: [] } : await placesOf(db, caller.personId);
    return { person: { id: caller.personId, name: caller.name }, token, ...places };
  },
});
