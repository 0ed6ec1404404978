import { and } from 'drizzle-orm';
import { isAnyOf } from '@/server/core/db/is-any-of';
import type { Write } from '@/server/tenancy/access/transact';
import { lockFeedback } from './feedback-case';
import { removeRating } from './give-feedback';
import { complaints, ratings } from './tables';

export async function eraseFeedback(
  write: Write,
  openids: string[],
  appids: string[],
): Promise<void> {
  const rated = await write.tx
    .select()
    .from(ratings)
    .where(and(isAnyOf(ratings.appid, appids), isAnyOf(ratings.openid, openids)))
    .orderBy(ratings.appid);

  for (const rating of rated) {
    await lockFeedback(write, rating.appid);
    await removeRating(write, rating);
  }
  await write.tx
    .delete(complaints)
    .where(and(isAnyOf(complaints.appid, appids), isAnyOf(complaints.openid, openids)));
}
