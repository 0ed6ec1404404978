import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { amountField, currencyField } from '@/server/commerce/payments/money-fields';
import { checkCurrency, termsOf } from '@/server/commerce/payments/terms';
import { newId } from '@/server/core/db/ids';
import { planEdit } from '@/server/core/db/plan-edit';
import { checkExpected, editFields, expectedField } from '@/server/core/errors/expected';
import { idField, nameField, pastedField } from '@/server/core/errors/fields';
import { because } from '@/server/core/errors/parse-input';
import { found, Refusal } from '@/server/core/errors/refusal';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { lockProgram } from '@/server/tenancy/programs/program-row';
import type { Program } from '@/server/tenancy/programs/tables';
import { type ItemInFull, readItems } from './read-items';
import type { ItemRevision } from './tables';
import { itemRevisions, items } from './tables';
import { maxItems } from './vocabulary';

const contentFields = {
  name: nameField,
  description: z
    .string()
    .transform((text) => text.replace(/\r\n?/g, '\n').trim())
    .pipe(z.string().max(500)),
  price: amountField,
  currency: currencyField,
};

export const itemInput = z.object({
  productId: pastedField
    .min(1)
    .refine((text) => /^\w[\w.-]{0,63}$/.test(text), because('bad_product_id')),
  ...contentFields,
  description: contentFields.description.default(''),
});

export function contentOf({ name, description, price, currency }: ItemRevision) {
  return { name, description, price, currency };
}

export type ItemFields = z.output<typeof itemInput>;

/** What saving these fields would do. It refuses a change to what a reviewer is looking at. */
export function planItem(
  { productId: _, ...content }: ItemFields,
  existing: ItemInFull | undefined,
) {
  if (!existing) return { action: 'create' as const, before: undefined, after: content };

  const changed = planEdit(existing.latest, content);
  if (changed && existing.item.status === 'in_review') throw new Refusal('conflict.item_in_review');
  if (!changed) return { action: 'none' as const };

  // In the audit log, a price means nothing without its currency.
  const before = { ...changed.before, currency: existing.latest.currency };
  const after = { ...changed.after, currency: content.currency };
  return { action: 'update' as const, before, after };
}

/** The program must be locked. A released revision is never touched: a change to it becomes the next one. */
export async function writeItem(
  write: Write,
  program: Program,
  fields: ItemFields,
  existing: ItemInFull | undefined,
) {
  const { tx, now } = write;
  const { productId, ...content } = fields;
  const { action, ...changed } = planItem(fields, existing);
  const id = existing?.item.id ?? newId('item');
  if (action === 'none') return { id, action };

  const draft = existing && !existing.latest.releasedAt ? existing.latest : undefined;
  const state = {
    status: 'draft' as const,
    latestRevisionId: draft?.id ?? newId('rev'),
    batchId: null,
    updatedAt: now,
  };

  if (existing) await tx.update(items).set(state).where(eq(items.id, id));
  else await tx.insert(items).values({ ...state, id, appid: program.appid, productId });

  if (draft) {
    await tx
      .update(itemRevisions)
      .set(planEdit(draft, content)?.after ?? {})
      .where(eq(itemRevisions.id, draft.id));
  } else {
    const number = (existing?.latest.number ?? 0) + 1;
    await tx
      .insert(itemRevisions)
      .values({ ...content, id: state.latestRevisionId, itemId: id, number, createdAt: now });
  }

  await write.audit({
    action: `items.${action}`,
    tenancy: program,
    target: { id, name: productId },
    ...changed,
  });
  return { id, action };
}

export async function checkRoomForItems({ tx }: Write, appid: string): Promise<void> {
  if ((await tx.$count(items, eq(items.appid, appid))) <= maxItems) return;
  throw new Refusal('conflict.list_full', { most: maxItems });
}

export const createItem = operation({
  input: itemInput.extend({ appid: idField }),
  access: onProgram('item.edit'),
  run: ({ input: { appid, ...fields }, transact }) =>
    transact(async (write) => {
      const program = await lockProgram(write, appid);
      checkCurrency(fields.currency, (await termsOf(write.tx, program)).currencies);

      const [existing] = await readItems(write.tx, appid, eq(items.productId, fields.productId));
      if (existing)
        throw new Refusal(
          'conflict.item_exists',
          { productId: fields.productId },
          { field: 'productId' },
        );

      const { id } = await writeItem(write, program, fields, undefined);
      await checkRoomForItems(write, appid);
      return { id };
    }),
});

export const updateItem = operation({
  input: z.object({ appid: idField, itemId: idField, ...editFields(contentFields) }),
  access: onProgram('item.edit'),
  run: ({ input: { appid, itemId, ...edit }, transact }) =>
    transact(async (write) => {
      const program = await lockProgram(write, appid);
      const existing = found((await readItems(write.tx, appid, eq(items.id, itemId)))[0]);
      const stored = contentOf(existing.latest);
      const content = { ...stored, ...planEdit(stored, edit)?.after };
      checkCurrency(content.currency, (await termsOf(write.tx, program)).currencies);

      await writeItem(write, program, { ...content, productId: existing.item.productId }, existing);
    }),
});

/** Drops the change that is under way and, if the item was never released, the item. */
export const discardItemChange = operation({
  input: z.object({
    appid: idField,
    itemId: idField,
    expected: expectedField('name', 'description', 'price', 'currency'),
  }),
  access: onProgram('item.edit'),
  run: ({ input: { appid, itemId, expected }, tenancy, transact }) =>
    transact(async (write) => {
      const { tx, now } = write;
      await lockProgram(write, appid);

      const isThis = eq(items.id, itemId);
      const { item, latest, released } = found((await readItems(tx, appid, isThis))[0]);
      if (item.status === 'in_review') throw new Refusal('conflict.item_in_review');
      if (latest.releasedAt) throw new Refusal('conflict.item_unchanged');
      checkExpected(latest, expected);

      if (released) {
        const status = item.retiredAt ? 'retired' : 'released';
        await tx
          .update(items)
          .set({ status, latestRevisionId: released.id, batchId: null, updatedAt: now })
          .where(isThis);
        await tx.delete(itemRevisions).where(eq(itemRevisions.id, latest.id));
      } else {
        await tx.delete(items).where(isThis);
      }

      const { name, price, currency } = latest;
      const target = { id: itemId, name: item.productId };
      await write.audit({
        action: 'items.discard',
        tenancy,
        target,
        before: { name, price, currency },
      });
    }),
});
