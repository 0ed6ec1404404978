import { storableText } from '@/server/core/db/storable-text';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { noRetries, threeTries } from '@/server/core/retry-schedules';
import type { DeliveryKind } from '@/server/workflow/deliveries/delivery-kind';
import {
  type Exchange,
  neverSent,
  type OutboundRequest,
  sendOutbound,
} from '@/server/workflow/outbound/send-outbound';
import { openChannel, type PushChannel, signedQuery, withQuery } from './push-channel';
import { decryptPush, encryptPush, pushSignature } from './push-crypto';
import { formatPush, type PushFields, readPushReply } from './push-format';

/** In XML, WeChat wraps the `List` of a subscription event in an element named after the event. */
function forXml({ List, ...message }: PushFields): PushFields {
  if (!List) return message;

  const wrapper = String(message.Event).replace(/(?:^|_)(\w)/g, (_, letter) =>
    letter.toUpperCase(),
  );
  return { ...message, [wrapper]: { List } };
}

function buildRequest(channel: PushChannel, message: PushFields): OutboundRequest {
  const { appid, token, aesKey, mode, format } = channel;
  const plain = formatPush(format, message);

  const query = { ...signedQuery(token), openid: String(message.FromUserName) };
  const headers = { 'Content-Type': format === 'json' ? 'application/json' : 'text/xml' };
  if (mode === 'plain')
    return { method: 'POST', url: withQuery(channel.url, query), headers, body: plain };

  const Encrypt = encryptPush(aesKey, appid, plain);
  const msg_signature = pushSignature(token, query.timestamp, query.nonce, Encrypt);
  const visible = mode === 'safe' ? { ToUserName: message.ToUserName } : message;

  return {
    method: 'POST',
    url: withQuery(channel.url, { ...query, encrypt_type: 'aes', msg_signature }),
    headers,
    body: formatPush(format, { ...visible, Encrypt }),
  };
}

/** Null if the reply acknowledges: it is empty, `success`, or has `ErrCode` 0, encrypted or not. */
function judgeReply(channel: PushChannel, body: string): Refusal | null {
  const text = body.trim();
  if (/^("?success"?)?$/i.test(text)) return null;

  const reply = readPushReply(text);
  if (typeof reply?.Encrypt === 'string') {
    const signature = pushSignature(
      channel.token,
      String(reply.TimeStamp),
      String(reply.Nonce),
      reply.Encrypt,
    );
    const inner =
      signature === reply.MsgSignature
        ? decryptPush(channel.aesKey, channel.appid, reply.Encrypt)
        : null;
    return inner === null
      ? new Refusal('upstream.reply_not_authentic')
      : judgeReply(channel, inner);
  }

  if (typeof reply?.ErrCode !== 'string' && typeof reply?.ErrCode !== 'number') {
    return new Refusal('upstream.not_acknowledged');
  }
  if (String(reply.ErrCode) === '0') return null;

  const said = typeof reply.ErrMsg === 'string' ? reply.ErrMsg : '';
  return new Refusal('upstream.call_refused', {
    code: storableText(String(reply.ErrCode), 20),
    message: storableText(said, 200),
  });
}

export async function sendPush(
  platform: Platform,
  appid: string,
  fields: PushFields,
): Promise<Exchange> {
  const channel = await openChannel(platform, appid);
  if (!channel?.enabled) return neverSent(new Refusal('upstream.no_push_channel'));

  const message = channel.format === 'xml' ? forXml(fields) : fields;
  const request = buildRequest(channel, message);
  const plainBody = channel.mode === 'safe' ? formatPush(channel.format, message) : undefined;

  const exchange = await sendOutbound(platform, request);
  return {
    ...exchange,
    request: { ...request, plainBody },
    problem: exchange.problem ?? judgeReply(channel, exchange.reply?.body ?? ''),
  };
}

export const pushDelivery: DeliveryKind<PushFields> = {
  retryAfter: threeTries,
  send: (platform, { appid, payload }) => sendPush(platform, appid, payload),
};

export const testPushDelivery: DeliveryKind<PushFields> = {
  ...pushDelivery,
  retryAfter: noRetries,
};
