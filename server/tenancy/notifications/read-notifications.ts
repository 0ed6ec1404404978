import { and, eq, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { byAge, filterBy, keyset, listFields } from '@/server/core/db/paging';
import { idField } from '@/server/core/errors/fields';
import { signedIn } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { notifications } from './tables';

const unreadBy = (personId: string) =>
  and(eq(notifications.personId, personId), isNull(notifications.readAt));

export const listNotifications = operation({
  input: z.object({ cursor: listFields.cursor, limit: listFields.limit }),
  access: signedIn,
  async run({ db, input, person }) {
    const { id, type, params, path, createdAt, readAt } = notifications;
    const paging = keyset(byAge(id), input);

    const rows = await db
      .select({ id, type, params, path, createdAt, readAt, pageKey: paging.key })
      .from(notifications)
      .where(and(eq(notifications.personId, person.personId), paging.where))
      .orderBy(...paging.orderBy)
      .limit(paging.limit);

    const unread = await db.$count(notifications, unreadBy(person.personId));
    return { ...paging.page(rows), unread };
  },
});

/** Marks one notification read, or all of them. */
export const markNotificationsRead = operation({
  input: z.object({ notificationId: idField.optional() }),
  access: signedIn,
  async run({ platform, db, input, person }) {
    await db
      .update(notifications)
      .set({ readAt: platform.clock.now() })
      .where(and(unreadBy(person.personId), filterBy(notifications.id, input.notificationId)));
  },
});
