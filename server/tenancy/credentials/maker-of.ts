import { eq } from 'drizzle-orm';
import { Refusal } from '@/server/core/errors/refusal';
import { authenticated } from '@/server/tenancy/access/authorise';
import type { Write } from '@/server/tenancy/access/transact';
import { people, sessions } from '@/server/tenancy/accounts/tables';
import { apiTokens } from '@/server/tenancy/tokens/tables';

/**
 * The id of the person who answers for a new credential. A password reset waits for this
 * transaction or refuses it, so an intruder cannot slip a token in while the reset ends the others.
 */
export async function makerOf({ tx, actor }: Write): Promise<string> {
  const maker = authenticated(actor);
  await tx.select({ id: people.id }).from(people).where(eq(people.id, maker.personId)).for('share');

  const hasEnded =
    maker.type === 'token'
      ? (await tx.$count(apiTokens, eq(apiTokens.id, maker.token.id))) === 0
      : maker.sessionId && (await tx.$count(sessions, eq(sessions.id, maker.sessionId))) === 0;
  if (hasEnded) throw new Refusal('unauthenticated.sign_in_required');

  return maker.personId;
}
