import { asFields, failure, messageOf } from './values';

/** WeChat's codes. */
export const adErrors = { parameter: 1001, internal: 1003, noAd: 1004, busy: 2003 };

export function noAd(): Error {
  return failure('no ad', { errCode: adErrors.noAd });
}

/** What an ad's `error` event carries. */
export function describeAdError(error: unknown) {
  const { errCode = adErrors.internal } = asFields(asFields(error).details);

  return { errCode, errMsg: `operateAd:fail ${messageOf(error)}` };
}
