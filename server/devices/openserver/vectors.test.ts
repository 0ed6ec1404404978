import { createDecipheriv } from 'node:crypto';
import { expect, test } from 'vitest';
import { hmacHex } from '@/server/core/vault/secrets';
import { encryptOpenData, signRawData } from '@/server/devices/login/open-data';
import { decryptPush, encryptPush, pushSignature } from '@/server/devices/push/push-crypto';
import vectors from '@/server/testing/published-vectors.json';
import { encryptIdentity, signCall } from '@/server/workflow/backend/signature';

const bytes = (base64) => Buffer.from(base64, 'base64');
const { token, encodingAESKey, appid } = vectors.push;

test('raw data is signed as published', () => {
  const { rawData, sessionKey, signature } = vectors.rawData;

  expect(signRawData(rawData, sessionKey)).toBe(signature);
});

test('open data is encrypted as published', () => {
  const { sessionKey, iv, encryptedData } = vectors.openData;
  const decipher = createDecipheriv('aes-128-cbc', bytes(sessionKey), bytes(iv));
  const json = Buffer.concat([decipher.update(bytes(encryptedData)), decipher.final()]).toString();

  expect(encryptOpenData(json, sessionKey, bytes(iv))).toEqual({ encryptedData, iv });
});

test.for(['verify', 'plain', 'safe'])(
  'the query of a %s request is signed as published',
  (name) => {
    const { timestamp, nonce, signature } = vectors.push[name];

    expect(pushSignature(token, timestamp, nonce)).toBe(signature);
  },
);

test.for(['safe', 'reply'])('the %s message is encrypted and signed as published', (name) => {
  const { timestamp, nonce, random, msg, encrypt, msgSignature } = vectors.push[name];

  expect(encryptPush(encodingAESKey, appid, msg, Buffer.from(random))).toBe(encrypt);
  expect(pushSignature(token, timestamp, nonce, encrypt)).toBe(msgSignature);
  expect(decryptPush(encodingAESKey, appid, encrypt)).toBe(msg);
  expect(decryptPush(encodingAESKey, 'another app', encrypt)).toBeNull();
});

test('a body is signed with the session key and the AppKey as published', () => {
  const { xpay, loginState } = vectors;

  expect(hmacHex(loginState.sessionKey, loginState.body)).toBe(loginState.signature);
  expect(hmacHex(xpay.sessionKey, xpay.body)).toBe(xpay.signature);
  expect(hmacHex(xpay.appKey, `${xpay.uri}&${xpay.body}`)).toBe(xpay.paySig);
});

test("a call to the superapp's backend is signed and encrypted as published", () => {
  const { signingKey, dataKey, path, signature, ...call } = vectors.superappCall;
  expect(signCall(signingKey, { ...call, direction: 'P2S', target: path })).toBe(signature);

  const { encryptedData } = JSON.parse(call.body);
  const [sealed, nonce] = [bytes(encryptedData.ciphertext), bytes(encryptedData.nonce)];
  const decipher = createDecipheriv('aes-256-gcm', dataKey, nonce).setAuthTag(sealed.subarray(-16));
  const identity = JSON.parse(
    Buffer.concat([decipher.update(sealed.subarray(0, -16)), decipher.final()]),
  );

  expect(encryptIdentity(Buffer.from(dataKey), identity, nonce)).toEqual(encryptedData);
});
