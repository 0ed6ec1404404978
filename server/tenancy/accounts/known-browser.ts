import { type Platform, perPlatform } from '@/server/core/platform';
import { hmacHex, isSameSecret, randomLetters } from '@/server/core/vault/secrets';
import type { Person } from './tables';

/* OWASP's device cookie. It signs nobody in, and only gives a browser a limit of wrong passwords of its own. */

const keyOf = perPlatform(({ vault }) => vault.derive('known-browsers'));

/** It holds for as long as the password does. */
export function browserMark(
  platform: Platform,
  person: Person,
  browserId = randomLetters(16),
): string {
  return `${browserId}.${hmacHex(keyOf(platform), `${browserId} ${person.id} ${person.passwordHash}`)}`;
}

/** The browser's id, if it has signed in to this account before. */
export function knownBrowserId(platform: Platform, person: Person | undefined, mark: string) {
  const [browserId] = mark.split('.');
  return person && isSameSecret(mark, browserMark(platform, person, browserId))
    ? browserId
    : undefined;
}
