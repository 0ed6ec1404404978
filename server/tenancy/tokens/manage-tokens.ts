import { and, desc, eq, isNull, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import type { Queryable } from '@/server/core/db/connect';
import { idField } from '@/server/core/errors/fields';
import { found } from '@/server/core/errors/refusal';
import type { Tenancy } from '@/server/tenancy/access/authorise';
import { onProgram, signedIn } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { people } from '@/server/tenancy/accounts/tables';
import { apiTokens } from './tables';

type Holder = SQL | undefined;

const ofPerson = (personId: string) =>
  and(eq(apiTokens.createdBy, personId), isNull(apiTokens.appid));

function listTokens(db: Queryable, holder: Holder) {
  const { id, name, hint, scopes, createdAt, expiresAt, lastUsedAt } = apiTokens;

  return db
    .select({ id, name, hint, scopes, createdAt, expiresAt, lastUsedAt, createdBy: people.name })
    .from(apiTokens)
    .innerJoin(people, eq(people.id, apiTokens.createdBy))
    .where(holder)
    .orderBy(desc(id));
}

async function revoke({ tx, audit }: Write, tenancy: Tenancy | null, holder: Holder, id: string) {
  const [row] = await tx
    .delete(apiTokens)
    .where(and(holder, eq(apiTokens.id, id)))
    .returning();

  const token = found(row);
  await audit({ action: 'token.revoke', tenancy, target: token, before: { scopes: token.scopes } });
}

export const listPersonalTokens = operation({
  input: z.object({}),
  access: signedIn,
  run: ({ db, person }) => listTokens(db, ofPerson(person.personId)),
});

export const revokePersonalToken = operation({
  input: z.object({ tokenId: idField }),
  access: signedIn,
  run: ({ input, person, transact }) =>
    transact((write) => revoke(write, null, ofPerson(person.personId), input.tokenId)),
});

export const listProgramTokens = operation({
  input: z.object({ appid: idField }),
  access: onProgram('program.keys'),
  run: ({ db, program }) => listTokens(db, eq(apiTokens.appid, program.appid)),
});

export const revokeProgramToken = operation({
  input: z.object({ appid: idField, tokenId: idField }),
  access: onProgram('program.keys'),
  run: ({ input, tenancy, transact }) =>
    transact((write) => revoke(write, tenancy, eq(apiTokens.appid, input.appid), input.tokenId)),
});
