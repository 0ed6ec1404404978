import { eq } from 'drizzle-orm';
import { alias } from 'drizzle-orm/pg-core';
import type { Queryable } from '@/server/core/db/connect';
import { people } from '@/server/tenancy/accounts/tables';
import { requests } from './tables';

const settlers = alias(people, 'settlers');

/** Every request that was made about one thing, oldest first, with who asked and who answered. */
export function requestsAbout(db: Queryable, subjectId: string) {
  const { id, status, note, answer, createdAt, settledAt } = requests;

  return db
    .select({
      id,
      status,
      note,
      answer,
      createdAt,
      settledAt,
      requestedBy: { id: people.id, name: people.name, email: people.email },
      settledBy: { id: settlers.id, name: settlers.name },
    })
    .from(requests)
    .leftJoin(people, eq(people.id, requests.requestedBy))
    .leftJoin(settlers, eq(settlers.id, requests.settledBy))
    .where(eq(requests.subjectId, subjectId))
    .orderBy(id);
}
