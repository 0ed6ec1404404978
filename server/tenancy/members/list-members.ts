import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { byName, filterBy, keyset, listFields, matches } from '@/server/core/db/paging';
import { idField } from '@/server/core/errors/fields';
import { inPlace } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { roles } from '@/server/tenancy/access/roles';
import { ofPlace } from '@/server/tenancy/access/within-place';
import { people } from '@/server/tenancy/accounts/tables';
import { memberships } from './tables';

export const listMembers = operation({
  input: z.object({ placeId: idField, role: z.enum(roles).optional(), ...listFields }),
  access: inPlace('view'),
  async run({ db, input, place }) {
    const { id, personId, role, createdAt } = memberships;
    const { name, email, disabledAt } = people;
    const paging = keyset(byName(name, id), input);

    const rows = await db
      .select({ id, personId, role, createdAt, name, email, disabledAt, pageKey: paging.key })
      .from(memberships)
      .innerJoin(people, eq(people.id, personId))
      .where(
        and(
          ofPlace(memberships, place),
          filterBy(role, input.role),
          matches(input.search, name, email),
          paging.where,
        ),
      )
      .orderBy(...paging.orderBy)
      .limit(paging.limit);
    return paging.page(rows);
  },
});
