import { and, eq, isNull } from 'drizzle-orm';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import type { Write } from '@/server/tenancy/access/transact';
import { spendLink } from './account-links';
import { readPerson } from './read-person';
import { type Person, people } from './tables';

/** Where mail is set up, an address must be proven before it is given a role. */
export function needsEmailProof(
  { settings }: Platform,
  person: Pick<Person, 'emailProvenAt'> | null,
): boolean {
  return settings.mail !== undefined && !person?.emailProvenAt;
}

export async function markEmailProven({ tx, now, audit }: Write, personId: string): Promise<void> {
  const [person] = await tx
    .update(people)
    .set({ emailProvenAt: now })
    .where(and(eq(people.id, personId), isNull(people.emailProvenAt)))
    .returning();
  if (!person) return;

  const after = { email: person.email };
  await audit({ action: 'person.prove_email', tenancy: null, target: person, after });
}

/** Spends a link that was mailed to this person's address. */
export async function spendEmailProof(
  write: Write,
  token: string,
  personId: string,
): Promise<void> {
  const { mailedTo } = await spendLink(write, 'proof', token);
  const { email } = await readPerson(write.tx, personId);
  if (mailedTo !== email)
    throw new Refusal('forbidden.proof_for_another', { email: mailedTo ?? '' });

  await markEmailProven(write, personId);
}
