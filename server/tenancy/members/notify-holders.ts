import { systemActor } from '@/server/tenancy/access/actor';
import type { Place } from '@/server/tenancy/access/guards';
import type { Permission } from '@/server/tenancy/access/roles';
import type { Write } from '@/server/tenancy/access/transact';
import { type Notice, notify } from '@/server/tenancy/notifications/notify';
import { findHolders } from './find-holders';

/** Tells those who can act on a notice or, where nobody can, the admins, who can appoint someone. */
export async function notifyHolders(
  write: Write,
  place: Pick<Place, 'superappId' | 'teamId'>,
  permission: Permission,
  notice: Notice,
): Promise<void> {
  const holders = await findHolders(write.tx, place, permission);
  if (holders.length > 0) return notify(write, holders, notice);

  // The admin who caused it is told too: the work is still to do, and there may be no other.
  const admins = await findHolders(write.tx, { ...place, teamId: null }, 'members.manage');
  await notify({ ...write, actor: systemActor }, admins, notice);
}
