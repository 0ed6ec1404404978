/** A refusal raised in the browser, which forms show as they show the server's. */
export class FormError extends Error {
  readonly data: { fields?: Record<string, string> };

  constructor(message: string, fields?: Record<string, string>) {
    super(message);
    this.data = { fields };
  }
}

export type Failure =
  | { kind: 'refused'; code?: string; message: string; fields: Record<string, string> }
  | { kind: 'network' | 'unknown' };

/** Only an error with `data` has a message written for people. */
export function readFailure(error: unknown): Failure {
  if (!(error instanceof Error)) return { kind: 'unknown' };

  if ('data' in error && error.data) {
    const { fields, reason } = error.data as FormError['data'] & { reason?: string };
    return { kind: 'refused', code: reason, message: error.message, fields: fields ?? {} };
  }

  const fetchFailed = error instanceof TypeError && /fetch|load failed/i.test(error.message);
  return { kind: error.name === 'TRPCClientError' || fetchFailed ? 'network' : 'unknown' };
}

/** The server's code for a write whose `expected` values are no longer what is stored. */
export const changedMeanwhile = 'changed_meanwhile';

export function isChangedMeanwhile(error: unknown): boolean {
  const failure = readFailure(error);
  // A rollback names the release that it saw in `fromRelease`, and has a code of its own.
  return (
    failure.kind === 'refused' && [changedMeanwhile, 'release_changed'].includes(failure.code ?? '')
  );
}
