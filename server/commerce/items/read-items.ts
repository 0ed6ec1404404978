import { and, desc, eq, type SQL, sql } from 'drizzle-orm';
import { alias } from 'drizzle-orm/pg-core';
import { z } from 'zod';
import type { Queryable } from '@/server/core/db/connect';
import { byName, filterBy, keyset, listFields, matches } from '@/server/core/db/paging';
import { only } from '@/server/core/db/rows';
import { idField } from '@/server/core/errors/fields';
import { found } from '@/server/core/errors/refusal';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { requests } from '@/server/workflow/review/tables';
import { itemRevisions, items } from './tables';
import { itemStatuses } from './vocabulary';

const latest = alias(itemRevisions, 'latest');
const released = alias(itemRevisions, 'released');

const described = sql`jsonb_build_array(${items.id}, ${latest.name}, ${latest.description}, ${latest.price}, ${latest.currency})::text`;

/** Changes when one of these items is edited, or another joins them. Alone, an item has its row's `digest`. */
export async function digestOf(db: Queryable, condition: SQL | undefined): Promise<string> {
  const rows = await db
    .select({
      digest: sql<string>`md5(coalesce(string_agg(${described}, '' order by ${items.id}), ''))`,
    })
    .from(items)
    .innerJoin(latest, eq(latest.id, items.latestRevisionId))
    .where(condition);

  return only(rows).digest;
}

export function readItems(db: Queryable, appid: string, condition?: SQL) {
  return db
    .select({ item: items, latest, released })
    .from(items)
    .innerJoin(latest, eq(latest.id, items.latestRevisionId))
    .leftJoin(released, eq(released.id, items.releasedRevisionId))
    .where(and(eq(items.appid, appid), condition))
    .orderBy(items.productId);
}

export type ItemInFull = Awaited<ReturnType<typeof readItems>>[number];

export const listItems = operation({
  input: z.object({ appid: idField, status: z.enum(itemStatuses).optional(), ...listFields }),
  access: onProgram('view'),
  async run({ db, input }) {
    const { id, productId, status, retiredAt, updatedAt } = items;
    const paging = keyset(byName(productId, id), input);

    const rows = await db
      .select({
        ...{ id, productId, status, retiredAt, updatedAt, latest, released },
        digest: sql<string>`md5(${described})`,
        request: { id: requests.id, answer: requests.answer },
        pageKey: paging.key,
      })
      .from(items)
      .innerJoin(latest, eq(latest.id, items.latestRevisionId))
      .leftJoin(released, eq(released.id, items.releasedRevisionId))
      .leftJoin(requests, eq(requests.subjectId, items.batchId))
      .where(
        and(
          eq(items.appid, input.appid),
          filterBy(status, input.status),
          matches(input.search, productId, latest.name),
          paging.where,
        ),
      )
      .orderBy(...paging.orderBy)
      .limit(paging.limit);

    const allThatAre = (wanted: 'draft' | 'approved') =>
      and(eq(items.appid, input.appid), eq(status, wanted));

    return {
      ...paging.page(rows),
      drafts: await db.$count(items, allThatAre('draft')),
      approved: await db.$count(items, allThatAre('approved')),
      digests: {
        drafts: await digestOf(db, allThatAre('draft')),
        approved: await digestOf(db, allThatAre('approved')),
      },
    };
  },
});

export const listItemRevisions = operation({
  input: z.object({ appid: idField, itemId: idField }),
  access: onProgram('view'),
  async run({ db, input: { appid, itemId } }) {
    found((await readItems(db, appid, eq(items.id, itemId)))[0]);
    return db
      .select()
      .from(itemRevisions)
      .where(eq(itemRevisions.itemId, itemId))
      .orderBy(desc(itemRevisions.number));
  },
});
