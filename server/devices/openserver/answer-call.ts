import { randomUUID } from 'node:crypto';
import { asRefusal } from '@/server/core/errors/as-refusal';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { readJsonObject } from '@/server/workflow/outbound/read-json';
import { noteFailedCall } from './call-failures';
import { wireErrorOf } from './errcodes';
import { checkAddress, claimBySecret, claimByToken } from './identify-partner';
import { type OpenCall, OpenImage } from './open-call';
import { spendQuota } from './quotas';

export interface PartnerRequest {
  id: string;
  method: string;
  query: Record<string, unknown>;
  body: Buffer;
  address: string;
  /** SAS adds a few fields to WeChat's replies. */
  dialect: 'wechat' | 'sas';
}

/** The refusal is returned and not thrown, so that it can still be put down to a program. */
function readParams(call: OpenCall, { method, query, body }: PartnerRequest) {
  const text = new TextDecoder().decode(body).trim();
  const json = readJsonObject(text);
  const params = { ...query, ...json };

  if (call.method === 'GET') {
    const isAllowed = method === 'GET' || method === 'POST';
    const form = text && !json ? Object.fromEntries(new URLSearchParams(text)) : {};
    return {
      params: { ...form, ...params },
      malformed: !isAllowed && new Refusal('openserver.get_required'),
    };
  }

  if (method !== 'POST') return { params, malformed: new Refusal('openserver.post_required') };
  if (!text) return { params, malformed: new Refusal('openserver.empty_body') };
  return {
    params,
    malformed: !json && new Refusal(call.unparsableBody ?? 'openserver.unparsable_body'),
  };
}

async function spendQuotas(platform: Platform, { path, quotas }: OpenCall, appid: string) {
  if (quotas) await spendQuota(platform, `${appid} ${path}`, 'minute', quotas.perMinute);
  if (quotas?.perDay) await spendQuota(platform, `${appid} ${path}`, 'day', quotas.perDay);
}

/** Every outcome is a reply to send with HTTP 200, since WeChat's clients read `errcode` only then. */
export async function answerCall(platform: Platform, call: OpenCall, request: PartnerRequest) {
  const { address, body, dialect } = request;
  const sasFields = dialect === 'sas' ? { requestId: randomUUID() } : null;
  let appid: string | undefined;

  try {
    const { params, malformed } = readParams(call, request);

    // Credentials in a body that could not be read are not missing.
    if (malformed && call.credential === 'secret') throw malformed;

    const { program, prove } = await (call.credential === 'secret' ? claimBySecret : claimByToken)(
      platform,
      params,
    );
    appid = program.appid;

    checkAddress(program, address);
    const secretId = prove();
    if (malformed) throw malformed;
    await spendQuotas(platform, call, appid);

    const result = await call.run({ platform, program, secretId, params, body });
    if (result instanceof OpenImage || (call.bareSuccess && !sasFields)) return result;
    return { errcode: 0, errmsg: 'ok', ...result, ...sasFields };
  } catch (error) {
    const refusal = asRefusal(platform, error, request.id);
    const wire = wireErrorOf(refusal);
    if (appid)
      noteFailedCall(platform, {
        appid,
        endpoint: call.path,
        refusal,
        errcode: wire.errcode,
        address,
      });

    const blanks =
      sasFields && Object.fromEntries((call.blankFields ?? []).map((field) => [field, '']));
    return { ...blanks, ...call.errorFields, ...wire, ...sasFields };
  }
}
