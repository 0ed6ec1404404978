import { DrizzleQueryError } from 'drizzle-orm';

/** The driver's own codes, and PostgreSQL's for a server that is stopping or starting. */
const lostConnection = /^(CONNECTION_(CLOSED|ENDED|DESTROYED)|CONNECT_TIMEOUT|57P0[123])$/;
const networkTrouble =
  /^(ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENOTFOUND|EAI_AGAIN)$/;

/** Whether an error means that the database is away, and not that a query is wrong. */
export function isDatabaseUnreachable(error: unknown): boolean {
  const cause = error instanceof DrizzleQueryError ? error.cause : error;
  if (!(cause instanceof Error && 'code' in cause)) return false;

  // The blob store's network errors have the same codes, but no query.
  const isFromQuery = cause !== error || 'query' in cause;
  const code = String(cause.code);
  return lostConnection.test(code) || (isFromQuery && networkTrouble.test(code));
}
