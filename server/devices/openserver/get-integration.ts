import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { idField } from '@/server/core/errors/fields';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { isActive } from '@/server/tenancy/keys/key-life';
import { hasActiveKey } from '@/server/tenancy/keys/keyring';
import { appSecrets } from '@/server/tenancy/keys/tables';
import { backendSettingsOf } from '@/server/workflow/backend/backend-settings';

/** What a partner's backend needs, and whether each side has done its part for login. */
export const getIntegration = operation({
  input: z.object({ appid: idField }),
  access: onProgram('view'),
  async run({ platform, db, program: { appid, superappId } }) {
    const secrets = await db.select().from(appSecrets).where(eq(appSecrets.appid, appid));
    const { url } = await backendSettingsOf(platform, superappId);
    const canSign = await hasActiveKey(platform, superappId, 'backend_signing');
    const canVerify = await hasActiveKey(platform, superappId, 'user_token');

    return {
      openServerUrl: platform.settings.publicUrl,
      hasSecret: secrets.some((secret) => isActive(secret, platform.clock.now())),
      superappReady: url !== null && canSign && canVerify,
    };
  },
});
