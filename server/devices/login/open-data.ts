import { createCipheriv, createHash, randomBytes } from 'node:crypto';
import { unixSeconds } from '@/server/core/clock';

/** Here and as an HMAC key, the session key is its 24 characters of text. */
export function signRawData(rawData: string, sessionKey: string): string {
  return createHash('sha1')
    .update(rawData + sessionKey)
    .digest('hex');
}

/** As an AES key, the session key is the 16 bytes that its text decodes to. */
export function encryptOpenData(json: string, sessionKey: string, iv = randomBytes(16)) {
  const cipher = createCipheriv('aes-128-cbc', Buffer.from(sessionKey, 'base64'), iv);
  const encrypted = Buffer.concat([cipher.update(json, 'utf8'), cipher.final()]);
  return { encryptedData: encrypted.toString('base64'), iv: iv.toString('base64') };
}

export function watermarkOf(appid: string, now: Date) {
  return { timestamp: unixSeconds(now), appid };
}
