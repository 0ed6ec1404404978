/** The `code` of a system or PostgreSQL error, such as `EADDRINUSE` or `57P03`. */
export function errorCode(error: unknown): string | undefined {
  if (error instanceof Error && 'code' in error && typeof error.code === 'string') {
    return error.code;
  }

  return undefined;
}
