import { and, eq, inArray, sql } from 'drizzle-orm';
import { z } from 'zod';
import { termsOf } from '@/server/commerce/payments/terms';
import { paths } from '@/server/core/console-paths';
import { newId } from '@/server/core/db/ids';
import { checkExpected, expectedField } from '@/server/core/errors/expected';
import { idField, noteField } from '@/server/core/errors/fields';
import { found, Refusal } from '@/server/core/errors/refusal';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { lockProgram, programTarget } from '@/server/tenancy/programs/program-row';
import { batchTitle, openRequest } from '@/server/workflow/review/open-request';
import type { RequestKind } from '@/server/workflow/review/request-kind';
import { digestOf, type ItemInFull, readItems } from './read-items';
import { contentOf } from './save-item';
import { type Item, type ItemRevision, itemRevisions, items } from './tables';
import { maxItems } from './vocabulary';

/** Without `itemIds`, every item that is in the right state. */
const selectionInput = z.object({
  appid: idField,
  itemIds: z.array(idField).min(1).max(maxItems).optional(),
  expected: expectedField('digest'),
});

async function select(
  write: Write,
  { appid, itemIds, expected }: z.output<typeof selectionInput>,
  statuses: [Item['status'], ...Item['status'][]],
) {
  await lockProgram(write, appid);
  const chosen = await readItems(
    write.tx,
    appid,
    itemIds ? inArray(items.id, itemIds) : eq(items.status, statuses[0]),
  );
  if (itemIds && chosen.length < new Set(itemIds).size) throw new Refusal('missing.not_found');

  const unfit = chosen.find(({ item }) => !statuses.includes(item.status));
  if (unfit || chosen.length === 0)
    throw new Refusal('conflict.items_not_ready', { status: statuses[0] });

  checkExpected({ digest: await digestOf(write.tx, amongst(chosen)) }, expected);
  return chosen;
}

const amongst = (chosen: ItemInFull[]) =>
  inArray(
    items.id,
    chosen.map(({ item }) => item.id),
  );

type Offer = { item: Item; latest: ItemRevision };

/** The superapp may have turned a currency off since an item was priced in it. */
function findCurrencyOff(offers: Offer[], { currencies }: { currencies: string[] }) {
  const unsellable = offers.find(({ latest }) => !currencies.includes(latest.currency));
  if (!unsellable) return null;

  const { item, latest } = unsellable;
  return new Refusal('payment.item_currency_off', {
    productId: item.productId,
    currency: latest.currency,
  });
}

function checkCurrencies(offers: Offer[], terms: { currencies: string[] }): void {
  const refusal = findCurrencyOff(offers, terms);
  if (refusal) throw refusal;
}

export const submitItems = operation({
  input: selectionInput.extend({ note: noteField.default('') }),
  access: onProgram('item.edit'),
  run: ({ input, program, tenancy, transact }) =>
    transact(async (write) => {
      const { tx, now } = write;
      const chosen = await select(write, input, ['draft', 'rejected']);
      const productIds = chosen.map(({ item }) => item.productId);

      const terms = await termsOf(tx, program);
      checkCurrencies(chosen, terms);

      if (terms.itemsExempt) {
        await tx
          .update(items)
          .set({ status: 'approved', batchId: null, updatedAt: now })
          .where(amongst(chosen));
        const after = { status: 'approved', items: productIds };
        await write.audit({
          action: 'items.pass_exempt',
          tenancy,
          target: programTarget(program),
          after,
        });
        return { count: chosen.length, requestId: null };
      }

      const batchId = newId('batch');
      await tx
        .update(items)
        .set({ status: 'in_review', batchId, updatedAt: now })
        .where(amongst(chosen));

      const { requestId } = await openRequest(write, program, {
        type: 'items',
        subjectId: batchId,
        title: batchTitle(
          program.name,
          chosen.map(({ latest }) => latest.name),
        ),
        note: input.note,
        snapshot: {
          items: chosen.map(({ item, latest, released }) => ({
            productId: item.productId,
            ...contentOf(latest),
            before: released && contentOf(released),
          })),
        },
      });
      return { count: chosen.length, requestId };
    }),
});

export const itemReview: RequestKind = {
  subjectPath: (request) => `${paths.programPayments(request.appid ?? '')}/items`,

  async obstacle(db, request) {
    const waiting = await readItems(db, request.appid ?? '', eq(items.batchId, request.subjectId));
    return findCurrencyOff(waiting, await termsOf(db, request));
  },

  async settle({ tx, now }, request, outcome) {
    await tx
      .update(items)
      .set({ status: outcome === 'withdrawn' ? 'draft' : outcome, updatedAt: now })
      .where(and(eq(items.batchId, request.subjectId), eq(items.status, 'in_review')));
  },
};

/** The new price sells from this moment, and the old one no longer. */
export const releaseItems = operation({
  input: selectionInput,
  access: onProgram('item.edit'),
  run: ({ input, program, tenancy, transact }) =>
    transact(async (write) => {
      const { tx, now } = write;
      const chosen = await select(write, input, ['approved']);
      checkCurrencies(chosen, await termsOf(tx, program));

      await tx
        .update(items)
        .set({
          status: 'released',
          releasedRevisionId: sql`${items.latestRevisionId}`,
          retiredAt: null,
          updatedAt: now,
        })
        .where(amongst(chosen));
      await tx
        .update(itemRevisions)
        .set({ releasedAt: now })
        .where(
          inArray(
            itemRevisions.id,
            chosen.map(({ latest }) => latest.id),
          ),
        );

      for (const { item, latest, released } of chosen) {
        const target = { id: item.id, name: item.productId };
        const before = released ? contentOf(released) : undefined;
        await write.audit({
          action: 'items.release',
          tenancy,
          target,
          before,
          after: contentOf(latest),
        });
      }
      return { count: chosen.length };
    }),
});

/** A retired item takes no new orders. It can be put on sale again as it was, with no review. */
export const retireItem = operation({
  input: z.object({ appid: idField, itemId: idField, retired: z.boolean() }),
  access: onProgram('item.edit'),
  run: ({ input: { appid, itemId, retired }, program, tenancy, transact }) =>
    transact(async (write) => {
      await lockProgram(write, appid);
      const { item, latest, released } = found(
        (await readItems(write.tx, appid, eq(items.id, itemId)))[0],
      );
      if (!released) throw new Refusal('conflict.item_never_released');
      if (!retired) checkCurrencies([{ item, latest: released }], await termsOf(write.tx, program));

      const own = retired ? 'retired' : 'released';
      await write.tx
        .update(items)
        .set({
          status: latest.releasedAt ? own : item.status,
          retiredAt: retired ? write.now : null,
          updatedAt: write.now,
        })
        .where(eq(items.id, itemId));

      const target = { id: itemId, name: item.productId };
      await write.audit({ action: retired ? 'items.retire' : 'items.restore', tenancy, target });
    }),
});
