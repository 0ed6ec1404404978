import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { cached } from '@/server/core/db/cached';
import { newId } from '@/server/core/db/ids';
import { checkExpected, expectedField } from '@/server/core/errors/expected';
import { idField, pastedField } from '@/server/core/errors/fields';
import { found, Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { platformAdmin } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { portOf, readHostAndPort } from '@/toolchain/domains/pattern';
import { allowedHosts } from './tables';
import { type HostUse, hostUses } from './vocabulary';

const cacheId = 'allowed-hosts';
const allowances = cached(({ db }) => db.select().from(allowedHosts));

/** Whether a platform admin has named this host as one that may be private. */
export async function mayBePrivate(platform: Platform, url: URL, use: HostUse): Promise<boolean> {
  const names = [url.hostname, `${url.hostname}:${portOf(url)}`];

  return (await allowances(platform, cacheId)).some(
    (allowed) => names.includes(allowed.host) && (allowed.use === 'any' || allowed.use === use),
  );
}

export const listAllowedHosts = operation({
  input: z.object({}),
  access: platformAdmin,
  run: ({ db }) => db.select().from(allowedHosts).orderBy(allowedHosts.host),
});

export const allowHost = operation({
  input: z.object({
    host: pastedField.min(1).max(300),
    use: z.enum(hostUses),
    note: z.string().trim().max(200).default(''),
    expected: expectedField('use'),
  }),
  access: platformAdmin,
  run: ({ input: { use, note, expected, ...input }, transact }) =>
    transact(async ({ tx, now, audit, announce }) => {
      const read = readHostAndPort(input.host);
      if (!read || read.host.includes('*')) {
        throw new Refusal('invalid.bad_host', {}, { field: 'host' });
      }

      const host = read.port === null ? read.host : `${read.host}:${read.port}`;
      const [listed] = await tx
        .select()
        .from(allowedHosts)
        .where(eq(allowedHosts.host, host))
        .for('update');
      checkExpected({ use: listed?.use ?? null }, expected, { use });

      const fresh = { id: newId('host'), use, note, createdAt: now };
      await tx
        .insert(allowedHosts)
        .values({ ...fresh, host })
        .onConflictDoUpdate({ target: allowedHosts.host, set: fresh });

      await announce(cacheId);
      const target = { id: fresh.id, name: host };
      await audit({ action: 'host.allow', tenancy: null, target, after: { use, note } });
      return { id: fresh.id, host };
    }),
});

export const disallowHost = operation({
  input: z.object({ hostId: idField }),
  access: platformAdmin,
  run: ({ input, transact }) =>
    transact(async ({ tx, audit, announce }) => {
      const isThis = eq(allowedHosts.id, input.hostId);
      const { id, host, use } = found((await tx.delete(allowedHosts).where(isThis).returning())[0]);

      await announce(cacheId);
      const target = { id, name: host };
      await audit({ action: 'host.disallow', tenancy: null, target, before: { use } });
    }),
});
