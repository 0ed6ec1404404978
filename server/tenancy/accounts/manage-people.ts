import { and, eq, isNull, sql } from 'drizzle-orm';
import { z } from 'zod';
import { byAge, byName, keyset, listFields, matches } from '@/server/core/db/paging';
import { planEdit } from '@/server/core/db/plan-edit';
import { editFields } from '@/server/core/errors/expected';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { platformAdmin } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { endLapsedCredentials } from '@/server/tenancy/credentials/end-credentials';
import { needsEmailProof } from './email-proof';
import { readPerson } from './read-person';
import { endSessions } from './sessions';
import { authenticators, people } from './tables';

export const listPeople = operation({
  input: z.object({ ...listFields, sort: z.enum(['name', 'newest', 'oldest']).default('name') }),
  access: platformAdmin,
  async run({ db, input }) {
    const order =
      input.sort === 'name' ? byName(people.name, people.id) : byAge(people.id, input.sort);
    const paging = keyset(order, input);

    const { id, name, email, platformAdmin, disabledAt, createdAt } = people;
    const rows = await db
      .select({
        id,
        name,
        email,
        platformAdmin,
        disabledAt,
        createdAt,
        hasTwoFactor: sql<boolean>`${authenticators.enabledAt} is not null`,
        pageKey: paging.key,
      })
      .from(people)
      .leftJoin(authenticators, eq(authenticators.personId, id))
      .where(and(matches(input.search, name, email), paging.where))
      .orderBy(...paging.orderBy)
      .limit(paging.limit);
    return paging.page(rows);
  },
});

export const updatePerson = operation({
  input: z.object({
    personId: idField,
    ...editFields({
      platformAdmin: z.boolean(),
      disabled: z.boolean(),
    }),
  }),
  access: platformAdmin,
  asksAgain: true,
  run: ({ input: { personId, ...changes }, transact }) =>
    transact(async (write) => {
      const { tx } = write;
      // Two admins who step down at once must not both count on the other.
      await tx.execute(sql`select pg_advisory_xact_lock(hashtext('atrium.platform-admins'))`);

      const person = await readPerson(tx, personId);
      const before = { platformAdmin: person.platformAdmin, disabled: person.disabledAt !== null };
      const changed = planEdit(before, changes);
      if (!changed) return;

      const promotes = changes.platformAdmin && !person.platformAdmin;
      if (promotes && needsEmailProof(write.platform, person)) {
        throw new Refusal('conflict.email_not_proven', { email: person.email });
      }

      await endLapsedCredentials(write, personId);
      const disabled = changes.disabled ?? before.disabled;
      await tx
        .update(people)
        .set({
          platformAdmin: changes.platformAdmin,
          disabledAt: disabled ? (person.disabledAt ?? write.now) : null,
        })
        .where(eq(people.id, personId));

      const isAdmin = and(eq(people.platformAdmin, true), isNull(people.disabledAt));
      if ((await tx.$count(people, isAdmin)) === 0) throw new Refusal('conflict.last_admin');

      if (disabled) await endSessions(write, personId);
      await endLapsedCredentials(write, personId);
      await write.audit({ action: 'person.update', tenancy: null, target: person, ...changed });
    }),
});
