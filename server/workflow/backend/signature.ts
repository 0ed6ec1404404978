import { createDecipheriv, type KeyObject, randomBytes } from 'node:crypto';
import { encryptGcm } from '@/server/core/vault/cipher';
import { hmacHex, sha256 } from '@/server/core/vault/secrets';

export interface SignedCall {
  /** P2S is from the platform to the superapp, and S2P the other way. */
  direction: 'P2S' | 'S2P';
  method: string;
  /** The path, with any prefix and query. */
  target: string;
  applicationId: string;
  timestamp: string;
  body: string | Buffer;
}

const percentEncode = (text: string) =>
  encodeURIComponent(text).replace(
    /[!'()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );

function canonicalQuery(query: string): string {
  return [...new URLSearchParams(query)]
    .map((pair) => pair.map(percentEncode).join('\0'))
    .sort()
    .map((pair) => pair.replace('\0', '='))
    .join('&');
}

export function signCall(key: KeyObject | string, call: SignedCall): string {
  const [path, ...query] = call.target.split('?');
  const lines = [
    `TC-SIGN-V1:${call.direction}`,
    call.method,
    path,
    canonicalQuery(query.join('?')),
    call.applicationId,
    call.timestamp,
    sha256(call.body),
  ];
  return hmacHex(key, `${lines.join('\n')}\n`);
}

export interface Identity {
  openId: string;
  miniAppId: string;
}

export function encryptIdentity(dataKey: Buffer, identity: Identity, nonce = randomBytes(12)) {
  return {
    algorithm: 'AEAD_AES_256_GCM',
    ciphertext: encryptGcm(dataKey, nonce, JSON.stringify(identity)).toString('base64'),
    nonce: nonce.toString('base64'),
  };
}

/** A phone number or an e-mail address from the backend; null if it is not under this key. */
export function decryptContact(dataKey: Buffer, base64: string): string | null {
  try {
    const decipher = createDecipheriv('aes-256-cbc', dataKey, dataKey.subarray(0, 16));
    return Buffer.concat([decipher.update(base64, 'base64'), decipher.final()]).toString();
  } catch {
    return null;
  }
}
