import { randomBytes, type ScryptOptions, scrypt, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';
import { z } from 'zod';
import { because } from '@/server/core/errors/parse-input';
import { FairPool } from '@/server/core/pools/fair-pool';
import type { Actor } from '@/server/tenancy/access/actor';
import { systemActor } from '@/server/tenancy/access/actor';
import { sourceOf } from './source-of';

/** One of OWASP's scrypt settings, chosen for its modest 32 MB per hash. */
const cost = { N: 2 ** 15, r: 8, p: 3 };

export const givenPasswordField = z.string().min(1).max(200);

export const newPasswordField = z
  .string()
  .min(10)
  .max(200)
  .refine((password) => new Set(password).size >= 5, because('password_too_simple'));

/**
 * scrypt runs on libuv's four threads, which also read files and resolve names. One source gets one
 * of them, and all sources together get two.
 */
const hashing = new FairPool({ size: 1, spare: 1, maxWaiting: 40 });

const scryptAsync = promisify<string, Buffer, number, ScryptOptions, Buffer>(scrypt);

function derive(password: string, salt: Buffer, options: typeof cost, actor: Actor) {
  return hashing.run([sourceOf(actor)], () =>
    scryptAsync(password.normalize('NFKC'), salt, 32, { ...options, maxmem: 2 ** 27 }),
  );
}

export async function hashPassword(password: string, actor = systemActor): Promise<string> {
  const salt = randomBytes(16);
  const key = await derive(password, salt, cost, actor);
  return ['scrypt', cost.N, cost.r, cost.p, salt.toString('hex'), key.toString('hex')].join('$');
}

/** With no stored hash it still does the work, so that timing does not reveal who has an account. */
export async function verifyPassword(password: string, stored: string | undefined, actor: Actor) {
  if (!stored) {
    await hashPassword(password, actor);
    return false;
  }

  const [, N, r, p, salt = '', expected = ''] = stored.split('$');
  const options = { N: Number(N), r: Number(r), p: Number(p) };
  const key = await derive(password, Buffer.from(salt, 'hex'), options, actor);
  return timingSafeEqual(key, Buffer.from(expected, 'hex'));
}
