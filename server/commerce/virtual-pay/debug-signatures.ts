import { createHash, createHmac } from 'node:crypto';
import { z } from 'zod';
import { appKeysOf } from '@/server/commerce/payments/app-keys';
import { type PaymentMethod, paymentMethods } from '@/server/commerce/payments/vocabulary';
import { idField, pastedField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { findUser } from '@/server/devices/login/session-keys';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { isActive } from '@/server/tenancy/keys/key-life';
import { readJsonObject } from '@/server/workflow/outbound/read-json';
import { errCodeOf } from './device-codes';
import { checkPurchase } from './request-payment';
import { prefixesFor } from './signatures';
import type { SignatureMistake } from './vocabulary';

/** One way to supply an ingredient of a signature, and the mistake that it would be. */
type Way<T> = readonly [value: T, mistake?: SignatureMistake];

type Signer = (key: string | Buffer, message: string) => string;

const signers: Way<Signer>[] = [
  [(key, message) => createHmac('sha256', key).update(message).digest('hex')],
  [(key, message) => createHmac('sha256', key).update(message).digest('base64'), 'base64'],
  [
    (key, message) => createHmac('sha256', message).update(key).digest('hex'),
    'key_and_message_swapped',
  ],
  [(key, message) => createHmac('sha1', key).update(message).digest('hex'), 'sha1'],
  [(key, message) => createHash('sha256').update(message).update(key).digest('hex'), 'plain_hash'],
];

/** The texts that a backend signs by mistake when it does not sign the one that it sends. */
function textsLike(signData: string): Way<string>[] {
  const ways: Way<string>[] = [
    [signData],
    [signData.trim(), 'outer_space'],
    [`${signData}\n`, 'outer_space'],
  ];
  const value = readJsonObject(signData);
  if (!value) return ways;

  const sorted = Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  const copies = [value, sorted].flatMap((object) => {
    const spaced = Object.entries(object).map(
      ([key, field]) => `${JSON.stringify(key)}: ${JSON.stringify(field)}`,
    );
    return [JSON.stringify(object), `{${spaced.join(', ')}}`, JSON.stringify(object, null, 2)];
  });
  const escaped = (text: string) =>
    text.replace(
      /[\u0080-\uffff]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );

  return [
    ...ways,
    ...[...copies, ...copies.map(escaped)].map((copy) => [copy, 'written_again'] as const),
  ];
}

function prefixesLike(method: PaymentMethod): Way<string>[] {
  const right = prefixesFor(method);
  const named = paymentMethods.map(
    (name): Way<string> => (right.includes(name) ? [`${name}&`] : [`${name}&`, 'other_prefix']),
  );
  return [...named, ['', 'no_prefix'], [method, 'no_ampersand']];
}

/** The fewest mistakes that give this signature; null if none that we know of do. */
function explain(
  signature: string,
  keys: Way<string | Buffer>[],
  prefixes: Way<string>[],
  signData: string,
) {
  const explanations = keys.flatMap((key) =>
    prefixes.flatMap((prefix) =>
      textsLike(signData).flatMap((text) =>
        signers
          .filter(
            ([sign]) => sign(key[0], prefix[0] + text[0]).toLowerCase() === signature.toLowerCase(),
          )
          .map((signer) => [key, prefix, text, signer].flatMap(([, mistake]) => mistake ?? [])),
      ),
    ),
  );
  return explanations.sort((a, b) => a.length - b.length)[0] ?? null;
}

function verdictOf(mistakes: SignatureMistake[] | null) {
  if (!mistakes) return { state: 'unexplained' as const, mistakes: [] };
  return { state: mistakes.length === 0 ? ('right' as const) : ('wrong' as const), mistakes };
}

async function appKeysLike(
  platform: Platform,
  appid: string,
  signData: string,
): Promise<Way<string>[]> {
  const env = String(readJsonObject(signData)?.env) === '1' ? 'sandbox' : 'live';

  return (await appKeysOf(platform, appid)).slice(0, 8).map((appKey) => {
    if (appKey.env !== env) return [appKey.key, 'other_environment'];
    return isActive(appKey, platform.clock.now()) ? [appKey.key] : [appKey.key, 'ended_key'];
  });
}

/** Names the wrong input. It never shows a right signature, or anyone who may debug could sign orders. */
export const debugSignatures = operation({
  input: z.object({
    appid: idField,
    method: z.enum(paymentMethods),
    signData: z.string().min(1).max(4000),
    paySig: pastedField.max(200).default(''),
    signature: pastedField.max(200).default(''),
    openid: pastedField.max(64).default(''),
  }),
  access: onProgram('program.debug'),
  async run({
    platform,
    db,
    input: { appid, method, signData, paySig, signature, openid },
    program,
  }) {
    const appKeys = await appKeysLike(platform, appid, signData);
    const sessionKey = (await findUser(platform, appid, openid))?.sessionKey;
    const notChecked = (state: 'not_given' | 'no_key') => ({
      state,
      mistakes: [] as SignatureMistake[],
    });

    function judgePaySig() {
      if (!paySig || appKeys.length === 0) return notChecked(paySig ? 'no_key' : 'not_given');
      const keys: Way<string>[] = sessionKey
        ? [...appKeys, [sessionKey, 'session_key_used']]
        : appKeys;
      return verdictOf(explain(paySig, keys, prefixesLike(method), signData));
    }

    function judgeSignature() {
      if (!signature || !sessionKey) return notChecked(signature ? 'no_key' : 'not_given');
      const keys: Way<string | Buffer>[] = [
        [sessionKey],
        [Buffer.from(sessionKey, 'base64'), 'decoded_session_key'],
        ...appKeys.map(([key]) => [key, 'app_key_used'] as const),
      ];
      return verdictOf(explain(signature, keys, [[''], [`${method}&`, 'has_prefix']], signData));
    }

    const problem = await checkPurchase(db, program, method, signData).then(
      () => null,
      (error: unknown) => {
        if (!(error instanceof Refusal)) throw error;
        return { errCode: errCodeOf(method, error), text: error.inEveryLanguage() };
      },
    );
    return { paySig: judgePaySig(), signature: judgeSignature(), problem };
  },
});
