import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { z } from 'zod';
import { because } from '@/server/refusals/parse-input';

/** One of OWASP's scrypt settings, chosen for its modest 32 MB per hash. */
const cost = { N: 2 ** 15, r: 8, p: 3 };

export const givenPasswordField = z.string().min(1).max(200);

export const newPasswordField = z
  .string()
  .min(10)
  .max(200)
  .refine((password) => new Set(password).size >= 5, because('password_too_simple'));

function derive(password: string, salt: Buffer, options: typeof cost): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(password.normalize('NFKC'), salt, 32, { ...options, maxmem: 2 ** 27 }, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  const key = await derive(password, salt, cost);
  return ['scrypt', cost.N, cost.r, cost.p, salt.toString('hex'), key.toString('hex')].join('$');
}

/** With no stored hash it still does the work, so that timing does not reveal who has an account. */
export async function verifyPassword(password: string, stored: string | undefined) {
  if (!stored) {
    await hashPassword(password);
    return false;
  }

  const [, N, r, p, salt = '', expected = ''] = stored.split('$');
  const options = { N: Number(N), r: Number(r), p: Number(p) };
  const key = await derive(password, Buffer.from(salt, 'hex'), options);
  return timingSafeEqual(key, Buffer.from(expected, 'hex'));
}
