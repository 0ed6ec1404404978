import { and, desc, eq, type SQL } from 'drizzle-orm';
import { alias } from 'drizzle-orm/pg-core';
import { z } from 'zod';
import { onProgram } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import type { Queryable } from '@/server/db/connect';
import { byName, filterBy, keyset, listFields, matches } from '@/server/db/paging';
import { idField } from '@/server/refusals/fields';
import { found } from '@/server/refusals/refusal';
import { requests } from '@/server/review/tables';
import { itemRevisions, items } from './tables';
import { itemStatuses } from './vocabulary';

const latest = alias(itemRevisions, 'latest');
const released = alias(itemRevisions, 'released');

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

    const countOf = (wanted: 'draft' | 'approved') =>
      db.$count(items, and(eq(items.appid, input.appid), eq(status, wanted)));
    return {
      ...paging.page(rows),
      drafts: await countOf('draft'),
      approved: await countOf('approved'),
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
