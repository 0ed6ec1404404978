import { createPrivateKey, type KeyObject, randomBytes, sign, verify } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { MerchantKey } from '@/server/commerce/merchants/tables';
import { unixSeconds } from '@/server/core/clock';
import { type Platform, perPlatform } from '@/server/core/platform';

/** Every v3 signature is over lines that each end in a line feed. */
function linesOf(parts: (string | Buffer)[]): Buffer {
  return Buffer.concat(parts.flatMap((part) => [Buffer.from(part), Buffer.from('\n')]));
}

export function isSignedBy(
  key: MerchantKey,
  signature: string,
  ...parts: (string | Buffer)[]
): boolean {
  return verify('sha256', linesOf(parts), key.merchantPublicKey, Buffer.from(signature, 'base64'));
}

const privateKeysOf = perPlatform(
  ({ vault }) =>
    new LRUCache<string, KeyObject, string>({
      max: 1000,
      memoMethod: (id, _old, { context: sealed }) =>
        createPrivateKey(vault.unseal(sealed, `${id} platform`)),
    }),
);

/** The headers by which a merchant knows that a reply or a notification is ours. */
export function signatureHeaders(
  platform: Platform,
  key: MerchantKey,
  body: string,
): Record<string, string> {
  const timestamp = String(unixSeconds(new Date()));
  const nonce = randomBytes(16).toString('hex');
  const privateKey = privateKeysOf(platform).memo(key.id, { context: key.sealedPlatformKey });

  return {
    'Wechatpay-Timestamp': timestamp,
    'Wechatpay-Nonce': nonce,
    'Wechatpay-Serial': key.platformSerial,
    'Wechatpay-Signature-Type': 'WECHATPAY2-SHA256-RSA2048',
    'Wechatpay-Signature': sign('sha256', linesOf([timestamp, nonce, body]), privateKey).toString(
      'base64',
    ),
  };
}
