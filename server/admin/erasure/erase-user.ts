import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { queueTraceErasure } from '@/server/analytics/usage/erase-traces';
import { detachOrders } from '@/server/commerce/orders/detach-orders';
import { isAnyOf } from '@/server/core/db/is-any-of';
import { idField } from '@/server/core/errors/fields';
import { parseInput } from '@/server/core/errors/parse-input';
import { found } from '@/server/core/errors/refusal';
import { eraseEntitlements } from '@/server/devices/entitlements/entitlements';
import { eraseFeedback } from '@/server/devices/feedback/erase-feedback';
import { eraseLogins } from '@/server/devices/login/erase-logins';
import { openidOf } from '@/server/devices/login/pseudonyms';
import { programUsers } from '@/server/devices/login/tables';
import { eraseSubscriptions } from '@/server/devices/messages/subscriptions';
import { queueErasure } from '@/server/devices/push/privacy-push';
import { eraseFromRollouts } from '@/server/publishing/releases/erase-from-rollouts';
import { systemActor } from '@/server/tenancy/access/actor';
import { inSuperapp } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { transact, type Write } from '@/server/tenancy/access/transact';
import { programs } from '@/server/tenancy/programs/tables';
import type { HostCall } from '@/server/workflow/backend/answer-host';
import {
  eraseDeliveriesAbout,
  eraseDeliveriesNaming,
} from '@/server/workflow/deliveries/erase-deliveries';

/** Exactly as it is in the user's tokens. */
const userIdField = z.string().min(1).max(256);

/** Asking again, or for a user who was never seen, is no error. */
async function erase(write: Write, superappId: string, userId: string) {
  const { tx, platform } = write;
  const all = await tx
    .select({ appid: programs.appid, teamId: programs.teamId, superappId: programs.superappId })
    .from(programs)
    .where(eq(programs.superappId, superappId));
  const openids = all.map((program) => openidOf(platform, program, userId));

  const known = await tx
    .select()
    .from(programUsers)
    .where(isAnyOf(programUsers.openid, openids))
    .for('update');
  const orderIds = await detachOrders(write, openids);

  // Only a program that the user has signed in to can have sent or received anything about them.
  for (const { appid, openid } of known) {
    await queueErasure(write, found(all.find((program) => program.appid === appid)), openid);
    await eraseDeliveriesNaming(write, appid, openid);
  }
  await eraseDeliveriesAbout(write, orderIds);

  await eraseFeedback(
    write,
    openids,
    all.map(({ appid }) => appid),
  );
  await eraseSubscriptions(write, openids);
  await eraseEntitlements(write, openids);
  await eraseLogins(write, openids);
  await eraseFromRollouts(tx, openids);
  await queueTraceErasure(write, openids);

  // The user's id must not live on in the log.
  const counts = { programs: known.length, orders: orderIds.length };
  const target = { id: superappId, name: '—' };
  await write.audit({ action: 'user.erase', tenancy: { superappId }, target, after: counts });

  return counts;
}

export const eraseUser = operation({
  input: z.object({ superappId: idField, userId: userIdField }),
  access: inSuperapp('superapp.keys'),
  run: ({ platform, input, transact: inTransaction }) =>
    inTransaction((write) => erase(write, input.superappId, input.userId), platform.bulkDb),
});

export const eraseUserCall: HostCall = {
  path: '/users/erase',

  async run(platform, superappId, body) {
    const { userId } = parseInput(z.object({ userId: userIdField }), body);

    await transact(
      platform,
      systemActor,
      (write) => erase(write, superappId, userId),
      platform.bulkDb,
    );
  },
};
