import { createDecipheriv, createHash } from 'node:crypto';
import { isSame } from '../http.mjs';

const sha1OfSorted = (...parts) => createHash('sha1').update(parts.sort().join('')).digest('hex');

function decrypt(aesKey, encrypted) {
  const key = Buffer.from(`${aesKey}=`, 'base64');
  const decipher = createDecipheriv('aes-256-cbc', key, key.subarray(0, 16)).setAutoPadding(false);
  const plain = Buffer.concat([decipher.update(encrypted, 'base64'), decipher.final()]);

  // Sixteen random bytes, the message's length, the message, the AppID, and padding.
  return plain.subarray(20, 20 + plain.readUInt32BE(16)).toString();
}

/** The routes of a push channel in safe mode with JSON. `config` is `{pushToken, pushAesKey}`. */
export function pushRoutes(config, handle) {
  const forged = { status: 401, error: 'The signature is wrong' };

  return {
    'GET /push'({ query: { signature, timestamp, nonce, echostr } }) {
      return isSame(signature, sha1OfSorted(config.pushToken, timestamp, nonce)) ? echostr : forged;
    },

    async 'POST /push'({ query: { msg_signature, timestamp, nonce }, body }) {
      const { Encrypt } = JSON.parse(body);
      if (!isSame(msg_signature, sha1OfSorted(config.pushToken, timestamp, nonce, Encrypt)))
        return forged;

      await handle(JSON.parse(decrypt(config.pushAesKey, Encrypt)));
      return 'success';
    },
  };
}
