import { createCipheriv, createDecipheriv, createHash, randomBytes } from 'node:crypto';

/** The hex SHA-1 of the parts, sorted as strings and joined. */
export function pushSignature(...parts: string[]): string {
  return createHash('sha1').update(parts.toSorted().join('')).digest('hex');
}

const blockSize = 32;
const keyOf = (encodingAesKey: string) => Buffer.from(`${encodingAesKey}=`, 'base64');

/** WeChat pads to 32 bytes, not to AES's 16, so the padding is done here. */
export function encryptPush(
  encodingAesKey: string,
  appid: string,
  message: string,
  random = randomBytes(16),
) {
  const key = keyOf(encodingAesKey);
  const length = Buffer.alloc(4);
  length.writeUInt32BE(Buffer.byteLength(message));

  const plain = Buffer.concat([random, length, Buffer.from(message + appid)]);
  const padding = blockSize - (plain.length % blockSize);

  const cipher = createCipheriv('aes-256-cbc', key, key.subarray(0, 16)).setAutoPadding(false);
  const parts = [
    cipher.update(plain),
    cipher.update(Buffer.alloc(padding, padding)),
    cipher.final(),
  ];
  return Buffer.concat(parts).toString('base64');
}

/** Null unless it is a message for this AppID under this key. */
export function decryptPush(
  encodingAesKey: string,
  appid: string,
  encrypted: string,
): string | null {
  try {
    const key = keyOf(encodingAesKey);
    const decipher = createDecipheriv('aes-256-cbc', key, key.subarray(0, 16)).setAutoPadding(
      false,
    );
    const padded = Buffer.concat([decipher.update(encrypted, 'base64'), decipher.final()]);

    const plain = padded.subarray(20, padded.length - (padded.at(-1) ?? 0));
    const length = padded.readUInt32BE(16);
    return plain.subarray(length).toString() === appid
      ? plain.subarray(0, length).toString()
      : null;
  } catch {
    return null;
  }
}
