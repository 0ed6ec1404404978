import { and, desc, eq, gt, sql } from 'drizzle-orm';
import { z } from 'zod';
import { maxFeedbackLength } from '@/runtime/shared/feedback';
import { DAY } from '@/server/core/clock';
import { newId } from '@/server/core/db/ids';
import { only } from '@/server/core/db/rows';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { asUserOfAny, type EndUser } from '@/server/devices/login/as-user';
import { isTestUser } from '@/server/devices/login/test-user';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import type { Program } from '@/server/tenancy/programs/tables';
import { findLatestCase, lockFeedback, openCase } from './feedback-case';
import { complaints, ratingCounts, ratings } from './tables';
import { findVersionThatRan } from './version-that-ran';
import {
  complaintCategories,
  complaintPauseDays,
  maxComplaintsInCase,
  poorRatings,
} from './vocabulary';

const textField = z.string().trim().max(maxFeedbackLength);

/** The version that the device last ran. */
const versionField = z.string().max(64).optional();

const daysBefore = (now: Date, days: number) => new Date(now.getTime() - days * DAY);

/** Locks the program's feedback, and gives the version that it is about. */
async function begin(
  write: Write,
  program: Program,
  user: EndUser,
  claimed?: string,
): Promise<string> {
  if (isTestUser(user)) throw new Refusal('forbidden.not_in_previews');
  if (!program.liveVersionId || program.kind === 'plugin')
    throw new Refusal('conflict.nothing_live');

  await lockFeedback(write, program.appid);
  return findVersionThatRan(write.tx, user, claimed);
}

async function countRating({ tx }: Write, appid: string, stars: number, step: number) {
  await tx
    .insert(ratingCounts)
    .values({ appid, stars, count: step })
    .onConflictDoUpdate({
      target: [ratingCounts.appid, ratingCounts.stars],
      set: { count: sql`${ratingCounts.count} + ${step}` },
    });
}

/** The caller holds the program's feedback locked. */
export async function removeRating(
  write: Write,
  { appid, openid }: Pick<EndUser, 'appid' | 'openid'>,
) {
  const isOwn = and(eq(ratings.appid, appid), eq(ratings.openid, openid));
  const [removed] = await write.tx.delete(ratings).where(isOwn).returning();

  if (removed) await countRating(write, appid, removed.stars, -1);
}

/** Ratings from before the last decision have been looked at, and do not count again. */
async function raisePoorRatings(write: Write, program: Program): Promise<void> {
  const latest = await findLatestCase(write, program.appid);
  if (latest?.status === 'pending') return;

  const start = daysBefore(write.now, poorRatings.days);
  const since = latest?.settledAt && latest.settledAt > start ? latest.settledAt : start;
  const { count, average } = only(
    await write.tx
      .select({ count: sql<number>`count(*)::int`, average: sql<number>`avg(stars)::float8` })
      .from(ratings)
      .where(and(eq(ratings.appid, program.appid), gt(ratings.createdAt, since))),
  );

  if (count >= poorRatings.count && average <= poorRatings.average) await openCase(write, program);
}

export const getOwnRating = operation({
  input: z.object({ appid: idField }),
  access: asUserOfAny,
  async run({ db, user }) {
    const [rating = null] = await db
      .select({ stars: ratings.stars, text: ratings.text })
      .from(ratings)
      .where(and(eq(ratings.appid, user.appid), eq(ratings.openid, user.openid)));

    return { rating };
  },
});

/** Replaces the user's earlier rating. With `stars: null` it only removes that. */
export const rateProgram = operation({
  input: z.object({
    appid: idField,
    stars: z.int().min(1).max(5).nullable(),
    text: textField.default(''),
    version: versionField,
  }),
  access: asUserOfAny,
  run: ({ input: { appid, stars, text, version: claimed }, program, user, transact }) =>
    transact(async (write) => {
      const version = await begin(write, program, user, claimed);
      await removeRating(write, user);
      if (stars === null) return { rating: null };

      const rating = { id: newId('rat'), appid, openid: user.openid, stars, text, version };
      await write.tx.insert(ratings).values({ ...rating, createdAt: write.now });
      await countRating(write, appid, stars, 1);

      if (stars <= poorRatings.average) await raisePoorRatings(write, program);
      return { rating: { stars, text } };
    }),
});

/** While its case is open, a user's further complaints join it. One that is sent twice is kept once. */
export const complain = operation({
  input: z.object({
    appid: idField,
    category: z.enum(complaintCategories),
    text: textField.min(1),
    version: versionField,
  }),
  access: asUserOfAny,
  run: ({ input, program, user, transact }) =>
    transact(async (write) => {
      const { tx, now } = write;
      const { openid } = user;
      const version = await begin(write, program, user, input.version);
      const latest = await findLatestCase(write, input.appid);
      const openCaseId = latest?.status === 'pending' ? latest.id : undefined;

      const earlier = await tx
        .select()
        .from(complaints)
        .where(and(eq(complaints.appid, input.appid), eq(complaints.openid, openid)))
        .orderBy(desc(complaints.id))
        .limit(maxComplaintsInCase);
      const inCase = earlier.filter(({ requestId }) => requestId === openCaseId);

      const same = inCase.find(
        ({ category, text }) => category === input.category && text === input.text,
      );
      if (same) return { id: same.id };

      if (inCase.length >= maxComplaintsInCase) {
        throw new Refusal('conflict.too_many_complaints', { count: maxComplaintsInCase });
      }

      const [last] = earlier;
      if (inCase.length === 0 && last && last.createdAt > daysBefore(now, complaintPauseDays)) {
        throw new Refusal('conflict.complained_lately', { days: complaintPauseDays });
      }

      const id = newId('cpl');
      const requestId = openCaseId ?? (await openCase(write, program));
      await tx
        .insert(complaints)
        .values({ ...input, id, openid, requestId, version, createdAt: now });

      return { id };
    }),
});
