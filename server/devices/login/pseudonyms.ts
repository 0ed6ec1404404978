import { createHmac } from 'node:crypto';
import { type Platform, perPlatform } from '@/server/core/platform';

const keyOf = perPlatform(({ vault }) => vault.derive('pseudonyms'));

/** Twenty-eight characters beginning with `o`, as partner backends expect. */
function pseudonym(platform: Platform, realm: string, userId: string): string {
  const digest = createHmac('sha256', keyOf(platform))
    .update(`${realm}\n${userId}`)
    .digest('base64url');
  return `o${digest.slice(0, 27)}`;
}

/** Stable for a user and a program. Without the installation's key, no two can be linked. */
export function openidOf(platform: Platform, { appid }: { appid: string }, userId: string): string {
  return pseudonym(platform, appid, userId);
}

/** The same in all of one team's programs. */
export function unionidOf(
  platform: Platform,
  { teamId }: { teamId: string },
  userId: string,
): string {
  return pseudonym(platform, teamId, userId);
}

export function looksLikeOpenid(text: string): boolean {
  return /^o[\w-]{27}$/.test(text);
}
