import { paths } from '@/server/core/console-paths';

/** The sign-in page, which then leads on to `wanted`. */
export function signInPath(wanted: string | null): string {
  if (!wanted || wanted === '/') return paths.signIn;
  return `${paths.signIn}?${new URLSearchParams({ next: wanted })}`;
}

/** The same, for someone whose password was just saved but did not open a session by itself. */
export function signInPathAfterSaving(wanted: string): string {
  return `${paths.signIn}?${new URLSearchParams({ next: wanted, saved: '1' })}`;
}

const ownOrigin = 'https://console.invalid';

/** Anyone can write a link with `next`, so only a path in the console is followed. */
export function pathAfterSignIn(next: unknown): string {
  if (typeof next !== 'string' || !URL.canParse(next, ownOrigin)) return '/';

  const { origin, pathname, search, hash } = new URL(next, ownOrigin);
  // "/.//host" resolves to the path "//host", which a browser would read as another site.
  if (origin !== ownOrigin || !/^\/(?!\/)/.test(pathname)) return '/';

  return pathname + search + hash;
}
