import { eq } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { found } from '@/server/core/errors/refusal';
import { type Person, people } from './tables';

export async function readPerson(db: Queryable, id: string | null): Promise<Person> {
  const [person] = await db
    .select()
    .from(people)
    .where(eq(people.id, id ?? ''));
  return found(person);
}
