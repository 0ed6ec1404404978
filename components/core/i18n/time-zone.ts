export const timeZoneCookie = 'atrium-time-zone';

/** The given IANA time zone if this runtime knows it, else UTC. */
export function pickTimeZone(name: string | undefined): string {
  if (!name) return 'UTC';

  try {
    new Intl.DateTimeFormat('en', { timeZone: name });
    return name;
  } catch {
    return 'UTC';
  }
}
