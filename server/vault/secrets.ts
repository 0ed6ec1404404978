import { createHash, randomBytes } from 'node:crypto';

export function sha256(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex');
}

/** A bearer secret, and the hash that is stored in its place. It is random, so a fast hash will do. */
export function newSecret(prefix = ''): { secret: string; hash: string } {
  const secret = `${prefix}${randomBytes(24).toString('hex')}`;
  return { secret, hash: sha256(secret) };
}
