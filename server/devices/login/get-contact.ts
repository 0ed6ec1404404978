import { z } from 'zod';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { offeringOf } from '@/server/devices/distribution/program-offering';
import { operation } from '@/server/tenancy/access/operation';
import { countKeyUse } from '@/server/tenancy/keys/key-usage';
import { activeKeys } from '@/server/tenancy/keys/keyring';
import type { Program } from '@/server/tenancy/programs/tables';
import { backendSettingsOf } from '@/server/workflow/backend/backend-settings';
import {
  askBackend,
  backendDeadline,
  backendFailure,
} from '@/server/workflow/backend/call-backend';
import { decryptContact } from '@/server/workflow/backend/signature';
import { asUser, type EndUser } from './as-user';
import { hasConsent } from './consents';
import { type ContactType, contactKinds } from './contact-kinds';
import { issueCode } from './one-time-codes';
import { encryptOpenData, watermarkOf } from './open-data';
import { findUser } from './session-keys';
import { isTestUser, testDetails } from './test-user';

const contactInput = z.object({ appid: idField, type: z.enum(['phone', 'email']) });

export async function requireGrant(
  platform: Platform,
  appid: string,
  type: ContactType,
): Promise<void> {
  const { api } = contactKinds[type];
  const { grantedApis } = await offeringOf(platform, appid);
  if (!grantedApis.includes(api)) throw new Refusal('forbidden.api_not_granted', { api });
}

/** The masked value, and the backend's own code for fetching the whole one. */
async function askForHint(
  platform: Platform,
  program: Program,
  user: EndUser,
  type: ContactType,
  deadline: number,
) {
  const hint = await askBackend(
    platform,
    {
      superappId: program.superappId,
      path: '/user/getUserInfoTemporaryCode',
      body: { userId: user.userId, type },
      deadline,
    },
    z.object({ data: z.string().max(300), code: z.string().max(1000) }).nullish(),
  );
  if (!hint?.code) throw new Refusal('missing.no_contact', { type });
  return hint;
}

async function decryptValue(
  platform: Platform,
  superappId: string,
  type: ContactType,
  encrypted: string,
) {
  const { callingCode } = await backendSettingsOf(platform, superappId);

  for (const { id, key } of await activeKeys(platform, superappId, 'backend_data')) {
    // CBC has no tag, so it is reading as a number or an address that shows the key to be right.
    const info = contactKinds[type].read(
      decryptContact(key.export(), encrypted) ?? '',
      callingCode,
    );
    if (!info) continue;

    countKeyUse(platform, id);
    return info;
  }
  throw backendFailure(new Refusal('upstream.undecryptable'));
}

async function fetchContact(
  platform: Platform,
  program: Program,
  user: EndUser,
  type: ContactType,
) {
  const { path, read } = contactKinds[type];
  if (isTestUser(user)) return read(testDetails[type], null);

  const { superappId } = program;
  const deadline = backendDeadline();
  const { code: temporaryCode } = await askForHint(platform, program, user, type, deadline);

  const call = { superappId, path, body: { userId: user.userId, temporaryCode }, deadline };
  return decryptValue(platform, superappId, type, await askBackend(platform, call, z.string()));
}

/** What the consent sheet shows, such as `138****8000`. */
export const getContactHint = operation({
  input: contactInput,
  access: asUser,
  async run({ platform, input: { type }, program, user }) {
    await requireGrant(platform, user.appid, type);
    if (isTestUser(user)) return { masked: testDetails[type] };

    return { masked: (await askForHint(platform, program, user, type, backendDeadline())).data };
  },
});

/** The code from a `getPhoneNumber` or `getEmailAddress` button. */
export const getContactCode = operation({
  input: contactInput,
  access: asUser,
  async run({ platform, db, input: { type }, program, user }) {
    const { appid, openid } = user;

    await requireGrant(platform, appid, type);
    if (!(await hasConsent(db, openid, type)))
      throw new Refusal('forbidden.consent_needed', { scope: type });

    const info = await fetchContact(platform, program, user, type);
    const code = await issueCode(platform, db, {
      purpose: type,
      openid,
      value: JSON.stringify(info),
    });

    // Older partner backends decrypt this with the session key instead of exchanging the code.
    const sessionKey = (await findUser(platform, appid, openid))?.sessionKey;
    const json = JSON.stringify({ ...info, watermark: watermarkOf(appid, platform.clock.now()) });
    return { code, ...(sessionKey ? encryptOpenData(json, sessionKey) : {}) };
  },
});
