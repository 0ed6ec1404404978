import { Refusal } from '@/server/core/errors/refusal';
import { isHmacOf } from '@/server/core/vault/secrets';
import { hasConsent } from '@/server/devices/login/consents';
import type { ContactType } from '@/server/devices/login/contact-kinds';
import { requireGrant } from '@/server/devices/login/get-contact';
import { spendCode } from '@/server/devices/login/one-time-codes';
import { watermarkOf } from '@/server/devices/login/open-data';
import { looksLikeOpenid, unionidOf } from '@/server/devices/login/pseudonyms';
import { findUser, replaceSessionKey } from '@/server/devices/login/session-keys';
import { type OpenCall, type OpenCallContext, textOf } from './open-call';
import { spendQuota } from './quotas';

function codeIn(value: unknown): string {
  const code = textOf(value).trim();
  if (!code) throw new Refusal('openserver.code_missing');
  return code;
}

export const codeToSessionCall: OpenCall = {
  path: '/sns/jscode2session',
  method: 'GET',
  credential: 'secret',
  bareSuccess: true,
  blankFields: ['openid', 'session_key', 'unionid'],

  async run({ platform, program, params }) {
    if ((params.grant_type ?? 'authorization_code') !== 'authorization_code') {
      throw new Refusal('openserver.bad_grant_type', { expected: 'authorization_code' });
    }

    const claim = { code: codeIn(params.js_code), purpose: 'login' as const, appid: program.appid };
    const { openid, userId, sealedSessionKey } = await spendCode(platform, claim);

    return {
      openid,
      session_key: platform.vault.unseal(sealedSessionKey ?? '', openid),
      unionid: unionidOf(platform, program, userId),
    };
  },
};

/** The user whose session key the caller shows that it holds, by signing an empty text with it. */
async function provenUser({ platform, program, params }: OpenCallContext) {
  for (const name of ['openid', 'signature']) {
    if (!textOf(params[name])) throw new Refusal('openserver.bad_argument', { name });
  }
  if (params.sig_method !== 'hmac_sha256') throw new Refusal('openserver.bad_sig_method');

  const user = await findUser(platform, program.appid, textOf(params.openid));
  if (!user?.sessionKey) throw new Refusal('openserver.session_gone');

  if (!isHmacOf(textOf(params.signature), user.sessionKey, '')) {
    throw new Refusal('openserver.bad_session_signature');
  }
  return user;
}

export const checkSessionCall: OpenCall = {
  path: '/wxa/checksession',
  method: 'GET',
  credential: 'token',

  async run(context) {
    await provenUser(context);
    return {};
  },
};

export const resetSessionCall: OpenCall = {
  path: '/wxa/resetusersessionkey',
  method: 'GET',
  credential: 'token',
  quotas: { perMinute: 60_000 },

  async run(context) {
    const { platform } = context;
    const { openid, sealedSessionKey: old } = await provenUser(context);
    await spendQuota(platform, `reset ${openid}`, 'minute', 10);

    const sessionKey = await replaceSessionKey(platform, openid, old ?? '');
    if (!sessionKey) throw new Refusal('openserver.bad_session_signature');

    return { openid, session_key: sessionKey };
  },
};

/** The grant and the consent are checked again: either may have ended since the code was issued. */
function contactCall(path: string, type: ContactType): OpenCall {
  return {
    path,
    method: 'POST',
    credential: 'token',

    async run({ platform, program: { appid }, params }) {
      await requireGrant(platform, appid, type);

      const named = textOf(params.openid) || undefined;
      if (named && !looksLikeOpenid(named)) throw new Refusal('openserver.code_of_other_user');

      const claim = { code: codeIn(params.code), purpose: type, appid, openid: named };
      const { openid, value } = await spendCode(platform, claim);
      if (!(await hasConsent(platform.db, openid, type)))
        throw new Refusal('openserver.consent_withdrawn');

      const watermark = watermarkOf(appid, platform.clock.now());
      return { [`${type}_info`]: { ...JSON.parse(value), watermark } };
    },
  };
}

export const phoneNumberCall = contactCall('/wxa/business/getuserphonenumber', 'phone');
export const emailAddressCall = contactCall('/wxa/business/getemailaddress', 'email');
