import { z } from 'zod';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { requireEntitlement } from '@/server/devices/entitlements/entitlements';
import { operation } from '@/server/tenancy/access/operation';
import type { Program } from '@/server/tenancy/programs/tables';
import { askBackend } from '@/server/workflow/backend/call-backend';
import { asUser, type EndUser, identityOf } from './as-user';
import { issueCode } from './one-time-codes';
import { findUser, renewSession } from './session-keys';
import { isTestUser } from './test-user';

async function admit(platform: Platform, program: Program, user: EndUser): Promise<void> {
  if (program.liveVersionId) await requireEntitlement(platform.db, program, user.openid);

  const question = {
    superappId: program.superappId,
    path: '/user/checkUser',
    body: { userId: user.userId },
    identity: identityOf(user),
  };
  if (!(await askBackend(platform, question, z.boolean())))
    throw new Refusal('forbidden.user_refused');
}

/** `wx.login`: a code that the program's own backend exchanges for the user's openid. */
export const logIn = operation({
  input: z.object({ appid: idField }),
  access: asUser,
  async run({ platform, program, user, transact }) {
    if (!isTestUser(user)) await admit(platform, program, user);

    return transact(async ({ tx }) => {
      await renewSession(platform, tx, user);
      return { code: await issueCode(platform, tx, { purpose: 'login', openid: user.openid }) };
    });
  },
});

/** `wx.checkSession`. */
export const checkUserSession = operation({
  input: z.object({ appid: idField }),
  access: asUser,
  run: async ({ platform, user }) => ({
    valid: Boolean((await findUser(platform, user.appid, user.openid))?.sessionKey),
  }),
});
