import { z } from 'zod';
import { after, DAY } from '@/server/core/clock';
import { newId } from '@/server/core/db/ids';
import { idField, nameField } from '@/server/core/errors/fields';
import { newSecret } from '@/server/core/vault/secrets';
import type { Tenancy } from '@/server/tenancy/access/authorise';
import { onProgram, signedIn } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { programTokenScopes, type TokenScope, tokenScopes } from '@/server/tenancy/access/roles';
import type { Write } from '@/server/tenancy/access/transact';
import { makerOf } from '@/server/tenancy/credentials/maker-of';
import { apiTokens } from './tables';

const tokenInput = z.object({
  name: nameField,
  /** Null never expires. */
  expiresInDays: z.number().int().min(1).max(3650).nullable().default(90),
});

async function insertToken(
  write: Write,
  tenancy: Tenancy | null,
  { name, scopes, expiresInDays }: z.output<typeof tokenInput> & { scopes: TokenScope[] },
) {
  const { tx, now, audit } = write;
  const id = newId('tok');
  const { secret, hash } = newSecret('atr_');
  const expiresAt = expiresInDays === null ? null : after(now, expiresInDays * DAY);

  await tx.insert(apiTokens).values({
    id,
    name,
    tokenHash: hash,
    hint: secret.slice(-4),
    scopes: [...new Set(scopes)],
    createdBy: await makerOf(write),
    appid: tenancy?.appid,
    createdAt: now,
    expiresAt,
  });
  await audit({
    action: 'token.create',
    tenancy,
    target: { id, name },
    after: { scopes, expiresAt },
  });
  return { id, token: secret };
}

export const createPersonalToken = operation({
  input: tokenInput.extend({ scopes: z.array(z.enum(tokenScopes)).min(1).max(20) }),
  access: signedIn,
  asksAgain: true,
  run: ({ input, transact }) => transact((write) => insertToken(write, null, input)),
});

export const createProgramToken = operation({
  input: tokenInput.extend({
    appid: idField,
    scopes: z.array(z.enum(programTokenScopes)).min(1).max(20),
  }),
  access: onProgram('program.keys'),
  run: ({ input, tenancy, transact }) => transact((write) => insertToken(write, tenancy, input)),
});
