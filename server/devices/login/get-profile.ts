import { z } from 'zod';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { operation } from '@/server/tenancy/access/operation';
import { askBackend, backendDeadline } from '@/server/workflow/backend/call-backend';
import { asUser } from './as-user';
import { hasConsent } from './consents';
import { encryptOpenData, signRawData, watermarkOf } from './open-data';
import { unionidOf } from './pseudonyms';
import { findUser } from './session-keys';
import { isTestUser, testDetails } from './test-user';

/** `wx.getUserProfile`: nickname and avatar, signed and encrypted for the program's own backend. */
export const getUserProfile = operation({
  input: z.object({ appid: idField }),
  access: asUser,
  async run({ platform, db, program, user: { appid, userId, openid } }) {
    if (!(await hasConsent(db, openid, 'profile'))) {
      throw new Refusal('forbidden.consent_needed', { scope: 'profile' });
    }
    const sessionKey = (await findUser(platform, appid, openid))?.sessionKey;
    if (!sessionKey) throw new Refusal('conflict.login_needed');

    const call = { superappId: program.superappId, body: { userId }, deadline: backendDeadline() };
    const ask = (path: string) =>
      askBackend(platform, { ...call, path }, z.string().max(2000).nullish());
    const [nickName, avatarUrl] = isTestUser({ userId })
      ? [testDetails.nickName]
      : await Promise.all([ask('/user/getUserNick'), ask('/user/getUserAvatar')]);

    // WeChat sends these five fields empty too, and partners' parsers expect them.
    const blanks = { gender: 0, language: '', city: '', province: '', country: '' };
    const userInfo = { nickName: nickName ?? '', ...blanks, avatarUrl: avatarUrl ?? '' };
    const rawData = JSON.stringify(userInfo);

    const confidential = {
      openId: openid,
      ...userInfo,
      unionId: unionidOf(platform, program, userId),
      watermark: watermarkOf(appid, platform.clock.now()),
    };
    return {
      userInfo,
      rawData,
      signature: signRawData(rawData, sessionKey),
      ...encryptOpenData(JSON.stringify(confidential), sessionKey),
    };
  },
});
