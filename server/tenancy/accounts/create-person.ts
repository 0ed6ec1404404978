import { z } from 'zod';
import { newId } from '@/server/core/db/ids';
import { emailField, nameField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import type { Actor, PersonActor } from '@/server/tenancy/access/actor';
import type { Write } from '@/server/tenancy/access/transact';
import { recordAudit } from '@/server/tenancy/audit/record-audit';
import { hashPassword, newPasswordField } from './passwords';
import { type Person, people } from './tables';

export const newAccountInput = z.object({
  name: nameField,
  email: emailField,
  password: newPasswordField,
});

/** For an account that is made without a name: as much of the address as fits one. */
export function nameFromEmail(email: string): string {
  return email.slice(0, Math.min(email.indexOf('@'), 60));
}

export function actorFor(person: Person, address: string | undefined): PersonActor {
  const { id: personId, name, platformAdmin } = person;
  return { type: 'person', personId, name, platformAdmin, address };
}

/** The same transaction, continued in another actor's name. */
export function actingAs(write: Write, actor: Actor): Write {
  return { ...write, actor, audit: (entry) => recordAudit(write.tx, actor, write.now, entry) };
}

export async function createPerson(
  write: Write,
  account: Pick<Person, 'name' | 'email' | 'passwordHash'> & { platformAdmin?: boolean },
): Promise<PersonActor> {
  const [person] = await write.tx
    .insert(people)
    .values({ ...account, id: newId('per'), createdAt: write.now })
    .onConflictDoNothing()
    .returning();
  if (!person) throw new Refusal('conflict.account_exists', { email: account.email });

  const actor = actorFor(person, write.actor.address);
  await actingAs(write, actor).audit({
    action: 'person.create',
    tenancy: null,
    target: person,
    after: { email: person.email, platformAdmin: person.platformAdmin },
  });
  return actor;
}

/** Hashes the password, which is too slow for a transaction, and returns the step that goes in one. */
export async function prepareAccount(
  actor: Actor,
  { name, email, password }: z.output<typeof newAccountInput>,
  { platformAdmin = false } = {},
): Promise<(write: Write) => Promise<PersonActor>> {
  const passwordHash = await hashPassword(password, actor);
  return (write) => createPerson(write, { name, email, passwordHash, platformAdmin });
}
