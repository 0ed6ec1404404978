import { eq } from 'drizzle-orm';
import type { Queryable } from '@/server/db/connect';
import { found } from '@/server/refusals/refusal';
import { type Person, people } from './tables';

export async function readPerson(db: Queryable, id: string | null): Promise<Person> {
  const [person] = await db
    .select()
    .from(people)
    .where(eq(people.id, id ?? ''));
  return found(person);
}
