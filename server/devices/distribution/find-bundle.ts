import { z } from 'zod';
import { idField } from '@/server/core/errors/fields';
import { found, Refusal } from '@/server/core/errors/refusal';
import { priceOf, requireEntitlement } from '@/server/devices/entitlements/entitlements';
import { asUser } from '@/server/devices/login/as-user';
import { optionalParameter } from '@/server/publishing/releases/device-fields';
import { anyone } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { readPreview } from './preview-grants';
import { offeringOf } from './program-offering';

/** Knowing a hash is not enough: the bundle must have been released, or be under a preview grant. */
export const findBundle = operation({
  input: z.object({
    appid: idField,
    hash: z.string().max(100),
    preview: optionalParameter(z.string().max(200)),
  }),
  access: anyone,
  async run({ platform, actor, input: { appid, hash, preview } }) {
    let isPublic = !preview;

    if (preview) {
      const { facts } = await readPreview(platform, appid, preview);
      found(facts.packages.find((built) => built.hash === hash));
    } else {
      const { program, bundleHashes, withdrawnBundles } = await offeringOf(platform, appid);
      if (!bundleHashes.has(hash)) throw new Refusal('missing.not_found');
      if (program.status !== 'live' || withdrawnBundles?.has(hash))
        throw new Refusal('gone.taken_down');

      if (priceOf(program)) {
        const { user } = await asUser.check(platform, actor, { appid });
        await requireEntitlement(platform.db, program, user.openid);
        isPublic = false;
      }
    }

    const size = await platform.blobs.size('bundles', hash);
    if (size === null) throw new Error(`Bundle ${hash} of ${appid} is missing from the store.`);

    return {
      hash,
      size,
      isPublic,
      read: (range?: { start: number; end: number }) => platform.blobs.read('bundles', hash, range),
    };
  },
});
