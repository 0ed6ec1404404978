import { EventEmitter } from 'node:events';
import { sql } from 'drizzle-orm';
import type { Database, Queryable } from './connect';

const channel = 'atrium_changes';

/** Ids of programs and superapps whose cached state is out of date. */
export type Changes = EventEmitter<{
  changed: [id: string];
  /** The connection was down, so any change may have been missed. */
  reconnected: [];
}>;

export async function listenForChanges(db: Database): Promise<Changes> {
  const changes: Changes = new EventEmitter();
  changes.setMaxListeners(50);

  await db.$client.listen(
    channel,
    (id) => changes.emit('changed', id),
    () => changes.emit('reconnected'),
  );
  return changes;
}

export async function notifyChanged(db: Queryable, id: string): Promise<void> {
  await db.execute(sql`select pg_notify(${channel}, ${id})`);
}
