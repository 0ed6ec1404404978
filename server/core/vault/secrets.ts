import {
  createHash,
  createHmac,
  type KeyObject,
  randomBytes,
  randomInt,
  timingSafeEqual,
} from 'node:crypto';

export function sha256(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex');
}

/** A bearer secret, and the hash that is stored in its place. It is random, so a fast hash will do. */
export function newSecret(prefix = ''): { secret: string; hash: string } {
  const secret = `${prefix}${randomBytes(24).toString('hex')}`;
  return { secret, hash: sha256(secret) };
}

const letters = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';

export function randomLetters(length: number): string {
  return Array.from({ length }, () => letters[randomInt(letters.length)]).join('');
}

/** Takes the same time wherever the two differ. */
export function isSameSecret(given: string, expected: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(expected)];
  return a.length === b.length && timingSafeEqual(a, b);
}

export function hmacHex(key: string | Buffer | KeyObject, message: string | Buffer): string {
  return createHmac('sha256', key).update(message).digest('hex');
}

export function isHmacOf(signature: string, key: string, message: string | Buffer): boolean {
  return isSameSecret(signature.toLowerCase(), hmacHex(key, message));
}
