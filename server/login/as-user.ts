import type { Guard } from '@/server/access/operation';
import type { Queryable } from '@/server/db/connect';
import { offeringOf } from '@/server/distribution/program-offering';
import type { Program } from '@/server/programs/tables';
import { Refusal } from '@/server/refusals/refusal';
import { openidOf } from './pseudonyms';
import { programUsers } from './tables';
import { verifyUserToken } from './user-token';

export interface EndUser {
  appid: string;
  userId: string;
  openid: string;
}

function userGuard(
  onAirOnly: boolean,
): Guard<{ appid: string }, { program: Program; user: EndUser }> {
  return {
    needs: 'user-token',
    async check(platform, actor, { appid }) {
      const token = actor.type === 'device' ? actor.userToken : undefined;
      if (!token) throw new Refusal('unauthenticated.user_token_required');

      const { program } = await offeringOf(platform, appid);
      const userId = await verifyUserToken(platform, program.superappId, token);

      const isDown = program.status === 'taken_down' || program.status === 'suspended';
      if (onAirOnly && isDown) throw new Refusal('gone.taken_down');
      return { program, user: { appid, userId, openid: openidOf(platform, program, userId) } };
    },
  };
}

/** A user of a program. One that is not released yet counts, since previews sign in too. */
export const asUser = userGuard(true);

/** For what a user must be able to do even after a takedown, such as withdrawing consent. */
export const asUserOfAny = userGuard(false);

export async function rememberUser(db: Queryable, user: EndUser, now: Date): Promise<void> {
  await db
    .insert(programUsers)
    .values({ ...user, createdAt: now })
    .onConflictDoNothing();
}

/** Tells the superapp's backend which program is asking, and what that program calls the user. */
export function identityOf({ appid, openid }: EndUser) {
  return { openId: openid, miniAppId: appid };
}
