import { z } from 'zod';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { anyone } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { activeKeys } from './keyring';

export const getPublicKeys = operation({
  input: z.object({ superappId: idField }),
  access: anyone,
  run: async ({ platform, input }) => ({
    keys: (await activeKeys(platform, input.superappId, 'bundle')).map((key) => key.publicJwk),
  }),
});

/** A device that names no key gets the oldest, since that is the one that older apps have built in. */
export async function chooseBundleKey(platform: Platform, superappId: string, kid?: string) {
  const keys = await activeKeys(platform, superappId, 'bundle');
  const key = kid ? keys.find((candidate) => candidate.id === kid) : keys.at(-1);
  if (!key) throw new Refusal('outdated.unknown_key');
  return key;
}
