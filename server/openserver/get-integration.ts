import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { onProgram } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { backendSettingsOf } from '@/server/backend/backend-settings';
import { isActive } from '@/server/keys/key-life';
import { hasActiveKey } from '@/server/keys/keyring';
import { appSecrets } from '@/server/keys/tables';
import { idField } from '@/server/refusals/fields';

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
