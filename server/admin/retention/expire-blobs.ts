import { and, eq, min } from 'drizzle-orm';
import { type Shelf, shelves } from '@/server/core/blobs/blob-store';
import { after, DAY } from '@/server/core/clock';
import { unlessBackingUp } from '@/server/core/db/backup-lock';
import { only } from '@/server/core/db/rows';
import type { Platform } from '@/server/core/platform';
import { people } from '@/server/tenancy/accounts/tables';
import { readNamedBlobs } from './named-blobs';
import { unreferencedBlobs } from './tables';

/**
 * An upload stores its blob before the row that names it, and a backup copies blobs after it has
 * read the rows. So a blob must have been both unnamed and unwritten for far longer than either takes.
 */
export const blobGrace = 7 * DAY;

/** Asks anew, since the same bytes may have been uploaded again after the shelf was listed. */
async function wasPutSince({ blobs }: Platform, shelf: Shelf, name: string, since: Date) {
  for await (const blob of blobs.list(shelf, name)) {
    if (blob.name === name && blob.modifiedAt >= since) return true;
  }
  return false;
}

async function sweepShelf(
  platform: Platform,
  shelf: Shelf,
  foundedAt: Date,
  stopping?: AbortSignal,
) {
  const { bulkDb: db, blobs, clock } = platform;
  const now = clock.now();
  const longAgo = after(now, -blobGrace);
  const onShelf = eq(unreferencedBlobs.shelf, shelf);

  const named = await readNamedBlobs(db, shelf);
  const marks = await db.select().from(unreferencedBlobs).where(onShelf);
  const markedSince = new Map(marks.map(({ name, since }) => [name, since]));
  const unmark = new Set(markedSince.keys());
  let removed = 0;

  for await (const { name, modifiedAt } of blobs.list(shelf)) {
    stopping?.throwIfAborted();
    if (named.has(name) || modifiedAt < foundedAt) continue;

    const since = markedSince.get(name);
    if (!since) {
      await db.insert(unreferencedBlobs).values({ shelf, name, since: now }).onConflictDoNothing();
    } else if (since > longAgo || (await wasPutSince(platform, shelf, name, longAgo))) {
      unmark.delete(name);
    } else {
      await unlessBackingUp(db, () => blobs.remove(shelf, name).then(() => removed++));
    }
  }

  for (const name of unmark) {
    await db.delete(unreferencedBlobs).where(and(onShelf, eq(unreferencedBlobs.name, name)));
  }
  if (removed > 0) platform.log.info({ shelf, removed }, 'Unreferenced blobs were removed');
}

/** Another replica may be writing to the same folder, so only a file that has lain still for a day goes. */
async function sweepUnfinished({ blobs, clock, log }: Platform) {
  for (const shelf of shelves) {
    const removed = await blobs.removeUnfinished?.(shelf, after(clock.now(), -DAY));
    if (removed) log.info({ shelf, removed }, 'Half-written blobs were removed');
  }
}

/** Marks the blobs that no row names, and removes those that were marked long ago. */
export async function expireBlobs(platform: Platform, _job?: unknown, stopping?: AbortSignal) {
  await sweepUnfinished(platform);

  // Older blobs are another database's: a mistyped DATABASE_URL must not empty the real one's store.
  const { foundedAt } = only(
    await platform.db.select({ foundedAt: min(people.createdAt) }).from(people),
  );
  if (!foundedAt) return;

  for (const shelf of shelves) await sweepShelf(platform, shelf, foundedAt, stopping);
}
