import { and, desc, eq, gt, sql } from 'drizzle-orm';
import { z } from 'zod';
import { maxFeedbackLength } from '@/runtime/shared/feedback';
import { operation } from '@/server/access/operation';
import { DAY } from '@/server/clock';
import { newId } from '@/server/db/ids';
import { only } from '@/server/db/rows';
import type { Write } from '@/server/db/transact';
import { asUserOfAny, type EndUser } from '@/server/login/as-user';
import { isTestUser } from '@/server/login/test-user';
import type { Program } from '@/server/programs/tables';
import { idField } from '@/server/refusals/fields';
import { Refusal } from '@/server/refusals/refusal';
import { versions } from '@/server/versions/tables';
import { findLatestCase, lockFeedback, openCase } from './feedback-case';
import { complaints, ratingCounts, ratings } from './tables';
import { complaintCategories, complaintPauseDays, poorRatings } from './vocabulary';

const textField = z.string().trim().max(maxFeedbackLength);

const daysBefore = (now: Date, days: number) => new Date(now.getTime() - days * DAY);

/** Locks the program's feedback, and gives the version that it is about. */
async function begin(write: Write, program: Program, user: EndUser): Promise<string> {
  if (isTestUser(user)) throw new Refusal('forbidden.not_in_previews');
  if (!program.liveVersionId || program.kind === 'plugin')
    throw new Refusal('conflict.nothing_live');

  await lockFeedback(write, program.appid);
  const isLive = eq(versions.id, program.liveVersionId);

  return only(await write.tx.select({ version: versions.version }).from(versions).where(isLive))
    .version;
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
  }),
  access: asUserOfAny,
  run: ({ input: { appid, stars, text }, program, user, transact }) =>
    transact(async (write) => {
      const version = await begin(write, program, user);
      await removeRating(write, user);
      if (stars === null) return { rating: null };

      const rating = { id: newId('rat'), appid, openid: user.openid, stars, text, version };
      await write.tx.insert(ratings).values({ ...rating, createdAt: write.now });
      await countRating(write, appid, stars, 1);

      if (stars <= poorRatings.average) await raisePoorRatings(write, program);
      return { rating: { stars, text } };
    }),
});

/** While its case is open, a second complaint from the same user takes the place of the first. */
export const complain = operation({
  input: z.object({
    appid: idField,
    category: z.enum(complaintCategories),
    text: textField.min(1),
  }),
  access: asUserOfAny,
  run: ({ input, program, user, transact }) =>
    transact(async (write) => {
      const { tx, now } = write;
      const { openid } = user;
      const version = await begin(write, program, user);
      const latest = await findLatestCase(write, input.appid);
      const openCaseId = latest?.status === 'pending' ? latest.id : undefined;

      const [earlier] = await tx
        .select()
        .from(complaints)
        .where(and(eq(complaints.appid, input.appid), eq(complaints.openid, openid)))
        .orderBy(desc(complaints.id))
        .limit(1);

      if (earlier && earlier.requestId === openCaseId) {
        await tx
          .update(complaints)
          .set({ ...input, version })
          .where(eq(complaints.id, earlier.id));
        return { id: earlier.id };
      }
      if (earlier && earlier.createdAt > daysBefore(now, complaintPauseDays)) {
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
