/** A refusal raised in the browser, which forms show as they show the server's. */
export class FormError extends Error {
  readonly data: { fields?: Record<string, string> };

  constructor(message: string, fields?: Record<string, string>) {
    super(message);
    this.data = { fields };
  }
}

export type Failure =
  | { kind: 'refused'; message: string; fields: Record<string, string> }
  | { kind: 'network' | 'unknown' };

/** Only an error with `data` has a message written for people. */
export function readFailure(error: unknown): Failure {
  if (!(error instanceof Error)) return { kind: 'unknown' };

  if ('data' in error && error.data) {
    const { fields } = error.data as FormError['data'];
    return { kind: 'refused', message: error.message, fields: fields ?? {} };
  }

  const fetchFailed = error instanceof TypeError && /fetch|load failed/i.test(error.message);
  return { kind: error.name === 'TRPCClientError' || fetchFailed ? 'network' : 'unknown' };
}
