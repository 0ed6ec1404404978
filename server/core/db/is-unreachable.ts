import { DrizzleQueryError } from 'drizzle-orm';

/** The driver's own codes, and PostgreSQL's for a server that is stopping or starting. */
const lostConnection =
  /^(CONNECTION_(CLOSED|ENDED|DESTROYED)|(CONNECT|QUERY|QUEUE)_TIMEOUT|57P0[123])$/;
const networkTrouble =
  /^(ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENOTFOUND|EAI_AGAIN)$/;

const causeOf = (error: unknown) => (error instanceof DrizzleQueryError ? error.cause : error);

export function isQueryTimeout(error: unknown): boolean {
  const cause = causeOf(error);
  return cause instanceof Error && 'code' in cause && cause.code === 'QUERY_TIMEOUT';
}

/** Whether an error means that the database is away or too slow, and not that a query is wrong. */
export function isDatabaseUnreachable(error: unknown): boolean {
  const cause = causeOf(error);
  if (!(cause instanceof Error && 'code' in cause)) return false;

  // The blob store's network errors have the same codes, but no query.
  const isFromQuery = cause !== error || 'query' in cause;
  const code = String(cause.code);
  return lostConnection.test(code) || (isFromQuery && networkTrouble.test(code));
}
