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

export function createLog(level: string, destination?: DestinationStream): Logger {
  return pino(
    { level, base: undefined, serializers: { err: describeError } },
    destination ?? process.stderr,
  );
}
