import { randomBytes } from 'node:crypto';
import { and, eq, inArray, type SQL, sql } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';
import { z } from 'zod';
import { orders } from '@/server/commerce/orders/tables';
import { idField } from '@/server/core/errors/fields';
import { parseInput } from '@/server/core/errors/parse-input';
import { found, Refusal } from '@/server/core/errors/refusal';
import { entitlements } from '@/server/devices/entitlements/tables';
import { lockFeedback } from '@/server/devices/feedback/feedback-case';
import { removeRating } from '@/server/devices/feedback/give-feedback';
import { complaints, ratings } from '@/server/devices/feedback/tables';
import { openidOf } from '@/server/devices/login/pseudonyms';
import { consents, oneTimeCodes, programUsers } from '@/server/devices/login/tables';
import { subscriptions } from '@/server/devices/messages/tables';
import { queueErasure } from '@/server/devices/push/privacy-push';
import { rollouts, rolloutUsers } from '@/server/publishing/releases/tables';
import { sides } from '@/server/publishing/releases/vocabulary';
import { systemActor } from '@/server/tenancy/access/actor';
import { inSuperapp } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { transact, type Write } from '@/server/tenancy/access/transact';
import { programs } from '@/server/tenancy/programs/tables';
import type { HostCall } from '@/server/workflow/backend/answer-host';
import { deliveries } from '@/server/workflow/deliveries/tables';

/** Exactly as it is in the user's tokens. */
const userIdField = z.string().min(1).max(256);

type IsTheirs = (openid: PgColumn) => SQL;

/** The amounts, and the ledger that names only orders, stay. Nothing is left that says who paid. */
async function detachOrders({ tx }: Write, isTheirs: IsTheirs) {
  const own = await tx.select().from(orders).where(isTheirs(orders.openid)).for('no key update');

  // Goods and refunds that are under way need to know whose they are.
  const open = own.filter(
    ({ status, reserved }) => ['created', 'awaiting', 'paid'].includes(status) || reserved > 0,
  );
  if (open.length > 0)
    throw new Refusal('conflict.orders_open', { count: open.length, orderId: open[0]?.id ?? '' });

  // A name for each, so that they cannot be told to be one person's.
  for (const { id } of own) {
    const openid = `erased-${randomBytes(10).toString('hex')}`;
    await tx.update(orders).set({ openid, attach: '', deliveryId: null }).where(eq(orders.id, id));
  }
  return own.map(({ id }) => id);
}

async function eraseFeedback(write: Write, isTheirs: IsTheirs, appids: string[]): Promise<void> {
  const ofPrograms = (appid: PgColumn) => sql`${appid} = any(${sql.param(appids)}::text[])`;
  const rated = await write.tx
    .select()
    .from(ratings)
    .where(and(ofPrograms(ratings.appid), isTheirs(ratings.openid)))
    .orderBy(ratings.appid);

  for (const rating of rated) {
    await lockFeedback(write, rating.appid);
    await removeRating(write, rating);
  }
  await write.tx
    .delete(complaints)
    .where(and(ofPrograms(complaints.appid), isTheirs(complaints.openid)));
}

/** Asking again, or for a user who was never seen, is no error. */
async function erase(write: Write, superappId: string, userId: string) {
  const { tx, platform } = write;
  const all = await tx
    .select({ appid: programs.appid, teamId: programs.teamId, superappId: programs.superappId })
    .from(programs)
    .where(eq(programs.superappId, superappId));
  const openids = all.map((program) => openidOf(platform, program, userId));
  const isTheirs: IsTheirs = (openid) => sql`${openid} = any(${sql.param(openids)}::text[])`;

  const known = await tx
    .select()
    .from(programUsers)
    .where(isTheirs(programUsers.openid))
    .for('update');
  const orderIds = await detachOrders(write, isTheirs);

  // Only a program that the user has signed in to can have sent or received anything about them.
  for (const { appid, openid } of known) {
    await queueErasure(write, found(all.find((program) => program.appid === appid)), openid);
    await tx
      .delete(deliveries)
      .where(
        and(eq(deliveries.appid, appid), sql`strpos(${deliveries.payload}::text, ${openid}) > 0`),
      );
  }
  await tx
    .delete(deliveries)
    .where(sql`${deliveries.subjectId} = any(${sql.param(orderIds)}::text[])`);

  await eraseFeedback(
    write,
    isTheirs,
    all.map(({ appid }) => appid),
  );
  for (const table of [oneTimeCodes, consents, subscriptions, entitlements, programUsers]) {
    await tx.delete(table).where(isTheirs(table.openid));
  }

  const watching = await tx
    .select({ id: rollouts.id, appid: rollouts.appid })
    .from(rollouts)
    .innerJoin(programs, eq(programs.appid, rollouts.appid))
    .where(and(eq(programs.superappId, superappId), sql`${rollouts.state} <> 'ended'`));
  for (const rollout of watching) {
    const names = sides.map((side) => `${openidOf(platform, rollout, userId)} ${side}`);
    await tx
      .delete(rolloutUsers)
      .where(and(eq(rolloutUsers.rolloutId, rollout.id), inArray(rolloutUsers.name, names)));
  }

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
