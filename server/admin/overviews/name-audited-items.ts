import { eq, inArray } from 'drizzle-orm';
import { itemRevisions, items } from '@/server/commerce/items/tables';
import type { Queryable } from '@/server/core/db/connect';
import type { auditLog } from '@/server/tenancy/audit/tables';

/* An entry names a virtual item by the id that its program sells it under. People know it by its name. */

type Entry = typeof auditLog.$inferSelect;

/** Those of an entry about several items. */
function listedIn({ action, after }: Entry): string[] {
  return action.startsWith('items.') && Array.isArray(after?.items) ? after.items : [];
}

function recordedName({ before, after }: Entry): string | null {
  const name = after?.name ?? before?.name;
  return typeof name === 'string' ? name : null;
}

async function readNames(db: Queryable, entries: Entry[]) {
  const listing = entries.filter((entry) => listedIn(entry).length > 0);
  if (listing.length === 0) return new Map<string, string>();

  const appids = [...new Set(listing.flatMap(({ appid }) => appid ?? []))];
  const rows = await db
    .select({ appid: items.appid, productId: items.productId, name: itemRevisions.name })
    .from(items)
    .innerJoin(itemRevisions, eq(itemRevisions.id, items.latestRevisionId))
    .where(inArray(items.appid, appids));

  return new Map(rows.map(({ appid, productId, name }) => [`${appid} ${productId}`, name]));
}

/**
 * `itemName` comes as the item's name today, and gives way to one that the entry recorded. An item
 * that is gone keeps its id in a list.
 */
export async function nameItems<Row extends Entry & { itemName: string | null }>(
  db: Queryable,
  entries: Row[],
) {
  const names = await readNames(db, entries);

  return entries.map((entry) => ({
    ...entry,
    itemName: entry.targetId.startsWith('item_') ? (recordedName(entry) ?? entry.itemName) : null,
    listedItemNames: listedIn(entry).map((id) => names.get(`${entry.appid} ${id}`) ?? id),
  }));
}
