import { SignJWT } from 'jose';
import { z } from 'zod';
import { after, MINUTE } from '@/server/core/clock';
import { idField } from '@/server/core/errors/fields';
import { asUser } from '@/server/devices/login/as-user';
import { operation } from '@/server/tenancy/access/operation';
import { chooseBundleKey } from '@/server/tenancy/keys/bundle-keys';
import { requireEntitlement } from './entitlements';

/** What a container needs for each launch of a paid program. It is short-lived, so a refund soon bites. */
export const getLaunchTicket = operation({
  input: z.object({
    appid: idField,
    /** Chosen by the container and echoed in the ticket, so that another's ticket is of no use. */
    nonce: z.string().max(200).optional(),
    kid: z.string().max(64).optional(),
  }),
  access: asUser,
  async run({ platform, db, input, program, user }) {
    await requireEntitlement(db, program, user.openid);

    const { id: kid, key } = await chooseBundleKey(platform, program.superappId, input.kid);
    const ticket = await new SignJWT({ nonce: input.nonce })
      .setProtectedHeader({ alg: 'ES256', kid, typ: 'launch+jwt' })
      .setAudience(program.appid)
      .setExpirationTime(after(platform.clock.now(), 5 * MINUTE))
      .sign(key);
    return { ticket };
  },
});
