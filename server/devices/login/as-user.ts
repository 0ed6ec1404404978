import type { Queryable } from '@/server/core/db/connect';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { readPreview } from '@/server/devices/distribution/preview-grants';
import { offeringOf } from '@/server/devices/distribution/program-offering';
import type { Guard } from '@/server/tenancy/access/operation';
import type { Program } from '@/server/tenancy/programs/tables';
import { openidOf } from './pseudonyms';
import { programUsers } from './tables';
import { isTestUser, testUserOf } from './test-user';
import { verifyUserToken } from './user-token';

export interface EndUser {
  appid: string;
  userId: string;
  openid: string;
}

const previewPrefix = 'preview.';

async function identifyUser(platform: Platform, program: Program, token: string): Promise<string> {
  if (!token.startsWith(previewPrefix)) return verifyUserToken(platform, program.superappId, token);

  const grant = await readPreview(platform, program.appid, token.slice(previewPrefix.length));
  return testUserOf(grant.createdBy);
}

function userGuard(
  admit: (program: Program, user: EndUser) => void,
): Guard<{ appid: string }, { program: Program; user: EndUser }> {
  return {
    needs: 'user-token',
    async check(platform, actor, { appid }) {
      const token = actor.type === 'device' ? actor.userToken : undefined;
      if (!token) throw new Refusal('unauthenticated.user_token_required');

      const { program } = await offeringOf(platform, appid);
      const userId = await identifyUser(platform, program, token);
      const user = { appid, userId, openid: openidOf(platform, program, userId) };

      admit(program, user);
      return { program, user };
    },
  };
}

/** A user of a program that is not taken down. A test user still gets in, to try the fix. */
export const asUser = userGuard(({ takenDownAt, suspendedAt }, user) => {
  if ((takenDownAt || suspendedAt) && !isTestUser(user)) throw new Refusal('gone.taken_down');
});

export const asTestUser = userGuard((_program, user) => {
  if (!isTestUser(user)) throw new Refusal('forbidden.previews_only');
});

/** For what a user must be able to do even after a takedown, such as withdrawing consent. */
export const asUserOfAny = userGuard(() => {});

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
