import { eq } from 'drizzle-orm';
import { authenticated } from '@/server/access/authorise';
import type { Write } from '@/server/access/transact';
import { people, sessions } from '@/server/accounts/tables';
import { Refusal } from '@/server/refusals/refusal';
import { apiTokens } from '@/server/tokens/tables';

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
