import { DrizzleQueryError } from 'drizzle-orm';
import pino, { type DestinationStream, type Logger } from 'pino';

/** Keeps to known fields: a failed query's message lists its parameters, which may be secrets. */
function describeError(error: unknown): unknown {
  if (error instanceof DrizzleQueryError) {
    return { query: error.query, cause: describeError(error.cause) };
  }
  if (!(error instanceof Error)) return error;

  return {
    message: error.message,
    code: 'code' in error ? error.code : undefined,
    stack: error.stack,
  };
}

/** One line that may be stored and shown to a platform admin. It quotes nothing of a query. */
export function summariseError(error: unknown): string {
  const cause = error instanceof DrizzleQueryError ? error.cause : error;
  if (!(cause instanceof Error)) return 'An unknown error';

  const isFromQuery = cause !== error || 'query' in cause;
  if (isFromQuery) return `A query failed with ${'code' in cause ? cause.code : cause.name}`;
  return cause.message.split('\n', 1).join().slice(0, 300) || cause.name;
}

export function createLog(level: string, destination?: DestinationStream): Logger {
  return pino(
    { level, base: undefined, serializers: { err: describeError } },
    destination ?? process.stderr,
  );
}
