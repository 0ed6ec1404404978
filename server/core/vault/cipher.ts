import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';

/** AES-256-GCM, with the 16-byte tag after the ciphertext. */
export function encryptGcm(key: Buffer, nonce: Buffer, plain: string, associated = ''): Buffer {
  const cipher = createCipheriv('aes-256-gcm', key, nonce).setAAD(Buffer.from(associated));
  return Buffer.concat([cipher.update(plain, 'utf8'), cipher.final(), cipher.getAuthTag()]);
}

/** `context` names the row that the value belongs to, so it cannot be moved to another. */
export function seal(key: Buffer, plain: string, context: string): string {
  const nonce = randomBytes(12);
  return `v1.${Buffer.concat([nonce, encryptGcm(key, nonce, plain, context)]).toString('base64url')}`;
}

export function unseal(key: Buffer, sealed: string, context: string): string {
  const bytes = Buffer.from(sealed.slice('v1.'.length), 'base64url');
  const decipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, 12), {
    authTagLength: 16,
  });
  decipher.setAAD(Buffer.from(context)).setAuthTag(bytes.subarray(-16));

  return Buffer.concat([decipher.update(bytes.subarray(12, -16)), decipher.final()]).toString();
}
