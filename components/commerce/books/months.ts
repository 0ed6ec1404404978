/** A URL's month, if it is one. */
export function parseMonth(value: string | string[] | null | undefined): string | undefined {
  return typeof value === 'string' && /^2\d{3}-(0[1-9]|1[0-2])$/.test(value) ? value : undefined;
}

/** Both ends included, newest first. */
export function monthsBetween(first: string, last: string): string[] {
  const months = [];
  const date = new Date(`${last}-01`);

  while (date >= new Date(`${first}-01`)) {
    months.push(date.toISOString().slice(0, 7));
    date.setUTCMonth(date.getUTCMonth() - 1);
  }

  return months;
}
