import { and, desc, eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { byAge, filterBy, keyset, listFields, matches } from '@/server/core/db/paging';
import { idField } from '@/server/core/errors/fields';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { requests } from '@/server/workflow/review/tables';
import { complaints, ratingCounts, ratings } from './tables';
import { caseSubjectOf, complaintCategories } from './vocabulary';

/** For a query on `programs`. Null until someone has rated it. */
export const programRating = sql<{ average: number; count: number } | null>`(
  select json_build_object('average', round(sum(stars * count)::numeric / sum(count), 1), 'count', sum(count))
  from ${ratingCounts} where rating_counts.appid = programs.appid having sum(count) > 0)`;

export const getFeedbackSummary = operation({
  input: z.object({ appid: idField }),
  access: onProgram('view'),
  async run({ db, input: { appid } }) {
    const rows = await db.select().from(ratingCounts).where(eq(ratingCounts.appid, appid));
    const byStars = [5, 4, 3, 2, 1].map((stars) => ({
      stars,
      count: rows.find((row) => row.stars === stars)?.count ?? 0,
    }));
    const count = byStars.reduce((sum, row) => sum + row.count, 0);
    const total = byStars.reduce((sum, row) => sum + row.count * row.stars, 0);

    const { id, status, answer } = requests;
    const [latestCase = null] = await db
      .select({ id, status, answer })
      .from(requests)
      .where(eq(requests.subjectId, caseSubjectOf(appid)))
      .orderBy(desc(id))
      .limit(1);

    return { byStars, count, average: count > 0 ? total / count : null, latestCase };
  },
});

export const listRatings = operation({
  input: z.object({
    appid: idField,
    stars: z.enum(['1', '2', '3', '4', '5']).optional(),
    ...listFields,
  }),
  access: onProgram('view'),
  async run({ db, input }) {
    const { id, stars, text, version, createdAt } = ratings;
    const paging = keyset(byAge(id), input);

    const rows = await db
      .select({ id, stars, text, version, createdAt, pageKey: paging.key })
      .from(ratings)
      .where(
        and(
          eq(ratings.appid, input.appid),
          filterBy(stars, input.stars),
          matches(input.search, text),
          paging.where,
        ),
      )
      .orderBy(...paging.orderBy)
      .limit(paging.limit);
    return paging.page(rows);
  },
});

export const listComplaints = operation({
  input: z.object({
    appid: idField,
    /** Only those of one case. */
    requestId: idField.optional(),
    category: z.enum(complaintCategories).optional(),
    ...listFields,
  }),
  access: onProgram('view'),
  async run({ db, input }) {
    const { id, requestId, category, text, version, createdAt } = complaints;
    const paging = keyset(byAge(id), input);

    const rows = await db
      .select({
        id,
        category,
        text,
        version,
        createdAt,
        status: requests.status,
        pageKey: paging.key,
      })
      .from(complaints)
      .innerJoin(requests, eq(requests.id, requestId))
      .where(
        and(
          eq(complaints.appid, input.appid),
          filterBy(requestId, input.requestId),
          filterBy(category, input.category),
          matches(input.search, text),
          paging.where,
        ),
      )
      .orderBy(...paging.orderBy)
      .limit(paging.limit);
    return paging.page(rows);
  },
});
