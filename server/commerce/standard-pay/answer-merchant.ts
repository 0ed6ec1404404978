import { randomUUID } from 'node:crypto';
import { and, eq } from 'drizzle-orm';
import {
  type Merchant,
  type MerchantKey,
  merchantKeys,
  merchants,
} from '@/server/commerce/merchants/tables';
import { asRefusal } from '@/server/core/errors/as-refusal';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { withoutBlanks } from '@/server/devices/openserver/open-call';
import { isActive } from '@/server/tenancy/keys/key-life';
import { countKeyUse } from '@/server/tenancy/keys/key-usage';
import { isFresh } from '@/server/workflow/backend/answer-host';
import { readJsonObject } from '@/server/workflow/outbound/read-json';
import { noteRefusedCall } from './refused-calls';
import { seriesOf } from './series';
import type { Dialect } from './v3-shapes';
import { isSignedBy, signatureHeaders } from './v3-signatures';

export interface MerchantContext {
  platform: Platform;
  merchant: Merchant;
  key: MerchantKey;
  /** The series of this team's order numbers with this merchant. */
  series: string;
  dialect: Dialect;
  /** The query, the JSON body and the path's parameters. */
  params: Record<string, unknown>;
}

/** One endpoint in the WeChat Pay v3 form. */
export interface MerchantCall {
  method: 'GET' | 'POST';
  path: string;
  /** Returning nothing gives HTTP 204. */
  run(context: MerchantContext): Promise<object | undefined>;
}

export interface MerchantRequest {
  id: string;
  method: string;
  /** The path with any prefix, and its query, as they were sent. */
  target: string;
  authorization: string;
  address: string;
  query: object;
  pathParams: object;
  body: Buffer;
  dialect: Dialect;
}

const wireErrors: Record<string, readonly [status: number, code: string]> = {
  bad_merchant_signature: [401, 'SIGN_ERROR'],
  merchant_key_unknown: [401, 'SIGN_ERROR'],
  stale_timestamp: [401, 'SIGN_ERROR'],
  other_merchant: [400, 'APPID_MCHID_NOT_MATCH'],
  no_merchant: [400, 'APPID_MCHID_NOT_MATCH'],
  payment_off: [403, 'NO_AUTH'],
  no_access: [403, 'NO_AUTH'],
  merchant_disabled: [403, 'NO_AUTH'],
  program_down: [403, 'NO_AUTH'],
  number_used: [403, 'OUT_TRADE_NO_USED'],
  number_paid: [403, 'OUT_TRADE_NO_USED'],
  number_closed: [403, 'OUT_TRADE_NO_USED'],
  order_unknown: [404, 'ORDER_NOT_EXIST'],
  refund_unknown: [404, 'RESOURCE_NOT_EXISTS'],
  no_such_api: [404, 'NOT_FOUND'],
  default_currency_off: [400, 'PARAM_ERROR'],
  currency_off: [400, 'PARAM_ERROR'],
  openid_unknown: [400, 'PARAM_ERROR'],
};

function wireErrorOf({ code, kind, status }: Refusal) {
  if (status >= 500) return [500, 'SYSTEM_ERROR'] as const;
  return (
    wireErrors[code] ?? ([400, kind === 'invalid' ? 'PARAM_ERROR' : 'INVALID_REQUEST'] as const)
  );
}

/** The scheme's word is not checked, since SAS does not publish its own. */
function readAuthorization(header: string) {
  const fields = Object.fromEntries(
    [...header.matchAll(/(\w+)="([^"]*)"/g)].map(([, name, value]) => [name, value]),
  );
  const {
    mchid = '',
    serial_no = '',
    timestamp = '',
    nonce_str = '',
    signature = '',
  } = fields as Record<string, string>;
  return { mchid, serialNo: serial_no.toUpperCase(), timestamp, nonce: nonce_str, signature };
}

/** Whose call it claims to be, which is known before it is known to be genuine. */
async function findCaller({ db }: Platform, { authorization }: MerchantRequest) {
  const { mchid, serialNo } = readAuthorization(authorization);

  const [caller] = await db
    .select({ key: merchantKeys, merchant: merchants })
    .from(merchantKeys)
    .innerJoin(merchants, eq(merchants.id, merchantKeys.merchantId))
    .where(and(eq(merchantKeys.serialNo, serialNo), eq(merchants.mchid, mchid)));
  if (!caller) throw new Refusal('unauthenticated.merchant_key_unknown');
  return caller;
}

function authenticate(platform: Platform, key: MerchantKey, request: MerchantRequest): void {
  const { method, target, authorization, body } = request;
  const { timestamp, nonce, signature } = readAuthorization(authorization);

  if (!isActive(key, platform.clock.now()))
    throw new Refusal('unauthenticated.merchant_key_unknown');
  if (!isSignedBy(key, signature, method, target, timestamp, nonce, body)) {
    throw new Refusal('unauthenticated.bad_merchant_signature');
  }
  if (!isFresh(Number(timestamp) * 1000)) throw new Refusal('unauthenticated.stale_timestamp');

  countKeyUse(platform, key.id);
}

/** Every reply to a known caller is signed, errors and empty ones too: clients refuse any other. */
export async function answerMerchant(
  platform: Platform,
  call: MerchantCall,
  request: MerchantRequest,
) {
  const json = call.method === 'POST' ? readJsonObject(request.body.toString() || '{}') : {};
  const params: Record<string, unknown> = withoutBlanks({
    ...request.query,
    ...json,
    ...request.pathParams,
  });
  let claimed: MerchantKey | undefined;
  let signer: MerchantKey | undefined;

  function reply(status: number, content: object | undefined) {
    const body = content ? JSON.stringify(content) : '';
    return {
      status,
      body,
      headers: {
        'Request-ID': randomUUID(),
        ...(signer && signatureHeaders(platform, signer, body)),
      },
    };
  }

  try {
    const { key, merchant } = await findCaller(platform, request);
    claimed = key;
    authenticate(platform, key, request);
    signer = key;

    if (!json) throw new Refusal('invalid.bad_json');
    if ((params.mchid ?? merchant.mchid) !== merchant.mchid)
      throw new Refusal('payment.other_merchant');

    const result = await call.run({
      platform,
      merchant,
      key,
      series: seriesOf(key),
      params,
      dialect: request.dialect,
    });
    return reply(result ? 200 : 204, result);
  } catch (error) {
    const refusal = asRefusal(platform, error, request.id);
    const [status, code] = wireErrorOf(refusal);

    await noteRefusedCall(platform, {
      endpoint: call.path,
      refusal,
      status,
      address: request.address,
      params,
      key: claimed,
      isAuthentic: signer !== undefined,
    });
    return reply(status, { code, message: refusal.message });
  }
}
