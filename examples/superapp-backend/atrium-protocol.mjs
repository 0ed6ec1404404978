import { createCipheriv, createDecipheriv, createHash, createHmac, randomUUID } from 'node:crypto';
import { isSame } from '../http.mjs';

function signature(signingKey, direction, { path, applicationId, timestamp, body }) {
  const bodyHash = createHash('sha256').update(body).digest('hex');
  // The empty line is the canonical query: none of these calls has one.
  const lines = [`TC-SIGN-V1:${direction}`, 'POST', path, '', applicationId, timestamp, bodyHash];

  return createHmac('sha256', signingKey)
    .update(`${lines.join('\n')}\n`)
    .digest('hex');
}

/** Throw this from a handler to answer with a `returnCode` other than "0". */
export class Declined extends Error {
  constructor(returnCode, message) {
    super(message);
    this.returnCode = returnCode;
  }
}

function verify(config, { path, headers, body }) {
  const timestamp = headers['tc-timestamp'];
  const signed = { path, applicationId: config.superappId, timestamp, body };

  if (!isSame(headers['tc-signature'], signature(config.signingKey, 'P2S', signed))) {
    throw new Declined('40101', 'The signature is wrong');
  }
  if (!(Math.abs(Date.now() - Number(timestamp)) <= 300_000)) {
    throw new Declined('40102', 'The timestamp is more than five minutes off');
  }
}

/** Makes a route for one of Atrium's calls: it checks the signature, and wraps what `handle` returns. */
export function fromAtrium(config, handle) {
  return async (request) => {
    const requestId = randomUUID();

    try {
      verify(config, request);
      const data = await handle(JSON.parse(request.body));
      return { returnCode: '0', returnMessage: 'ok', data, requestId };
    } catch (error) {
      return { returnCode: error.returnCode ?? '50000', returnMessage: error.message, requestId };
    }
  };
}

/** Reports to Atrium. Returns its envelope, whose `returnCode` is "0" once the report is stored. */
export async function callAtrium({ atriumUrl, superappId, signingKey }, path, fields) {
  const body = JSON.stringify(fields);
  const timestamp = String(Date.now());
  const headers = {
    'Content-Type': 'application/json',
    'TC-ApplicationID': superappId,
    'TC-Timestamp': timestamp,
    'TC-Signature': signature(signingKey, 'S2P', {
      path,
      applicationId: superappId,
      timestamp,
      body,
    }),
  };

  const response = await fetch(atriumUrl + path, {
    method: 'POST',
    headers,
    body,
    signal: AbortSignal.timeout(5000),
  });
  return response.json();
}

/** `{openId, miniAppId}`: which program is asking, and what it calls this user. */
export function decryptIdentity(dataKey, { ciphertext, nonce }) {
  try {
    const bytes = Buffer.from(ciphertext, 'base64');
    const decipher = createDecipheriv('aes-256-gcm', dataKey, Buffer.from(nonce, 'base64'));
    decipher.setAuthTag(bytes.subarray(-16));

    return JSON.parse(Buffer.concat([decipher.update(bytes.subarray(0, -16)), decipher.final()]));
  } catch {
    // On this code, Atrium tries its older data key during a rotation.
    throw new Declined('40001', 'encryptedData is not under our data key');
  }
}

export function encryptContact(dataKey, text) {
  const cipher = createCipheriv('aes-256-cbc', dataKey, dataKey.slice(0, 16));
  return Buffer.concat([cipher.update(text), cipher.final()]).toString('base64');
}

/** The token with which the app's container proves to Atrium who is signed in. */
export function mintUserToken({ superappId, userTokenSecret }, userId) {
  const encode = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
  const claims = { sub: userId, aud: superappId, exp: Math.floor(Date.now() / 1000) + 600 };
  const signed = `${encode({ alg: 'HS256', typ: 'JWT' })}.${encode(claims)}`;

  return `${signed}.${createHmac('sha256', userTokenSecret).update(signed).digest('base64url')}`;
}
