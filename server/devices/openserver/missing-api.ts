import { LRUCache } from 'lru-cache';
import { Refusal } from '@/server/core/errors/refusal';
import { type Platform, perPlatform } from '@/server/core/platform';
import { formatPush, readPushReply } from '@/server/devices/push/push-format';
import { noteFailedCall } from './call-failures';
import { wireErrorOf } from './errcodes';
import { claimBySecret, claimByToken } from './identify-partner';

/** The first segments of WeChat's server APIs, apart from WeChat Pay v3's. */
export const wechatFamilies = [
  ...['sns', 'cgi-bin', 'wxa', 'wxaapi', 'xpay', 'datacube', 'tcb', 'cv', 'card', 'channels'],
  ...['shop', 'product', 'publisher', 'customservice', 'redpacketcover', 'intp'],
  ...['pay', 'secapi', 'papay', 'mmpaymkttransfers', 'payitil', 'risk', 'sandboxnew'],
];

/** Calls to these carry no credential that Atrium can check. */
const knownPaths = [
  ...['/pay/unifiedorder', '/pay/orderquery', '/pay/closeorder', '/pay/refundquery'],
  ...['/secapi/pay/refund', '/v3/certificates', '/v3/bill/tradebill'],
];

/** There is no end to paths, and each endpoint is a row among the failed calls. */
const maxPathsPerProgram = 50;
const listedPaths = perPlatform(() => new LRUCache<string, Set<string>>({ max: 10_000 }));

/** What is listed for a path that anyone could have sent. */
export const endpointOf = (path: string) =>
  knownPaths.includes(path)
    ? path
    : `/${wechatFamilies.concat('v3').find((family) => path.startsWith(`/${family}/`)) ?? 'openserver'}/*`;

export const missingApi = (path: string) =>
  new Refusal('openserver.no_such_api', { path: path.replace(/[^\w/.-]/g, '_').slice(0, 120) });

async function findCaller(platform: Platform, params: Record<string, unknown>) {
  let appid: string | undefined;

  try {
    const { program, prove } = await (params.access_token ? claimByToken : claimBySecret)(
      platform,
      params,
    );
    appid = program.appid;
    prove();
    return { appid, isProven: true };
  } catch {
    return { appid, isProven: false };
  }
}

function mayListPath(platform: Platform, appid: string, path: string): boolean {
  const paths = listedPaths(platform).get(appid) ?? new Set();
  listedPaths(platform).set(appid, paths);

  if (paths.size < maxPathsPerProgram && /^[\w/.-]{1,120}$/.test(path)) paths.add(path);
  return paths.has(path);
}

interface MissingCall {
  /** Without `/openserver`. */
  path: string;
  query: object;
  body: string;
  address: string;
}

/** A failure in the form that this API's clients read, to send with HTTP 200: they take anything else for success. */
export async function answerMissingApi(
  platform: Platform,
  { path, query, body, address }: MissingCall,
) {
  const refusal = missingApi(path);
  const wire = wireErrorOf(refusal);

  // The AppID is all that is wanted of the body, and a call that has one there is short.
  const fields = body.length < 8000 ? readPushReply(body.trim()) : null;
  const { appid, isProven } = await findCaller(platform, { ...fields, ...query });

  if (appid) {
    const endpoint = isProven && mayListPath(platform, appid, path) ? path : endpointOf(path);
    noteFailedCall(platform, { appid, endpoint, refusal, errcode: wire.errcode, address });
  }

  // Only WeChat Pay v2 is called with XML.
  return body.trimStart().startsWith('<')
    ? {
        type: 'text/xml; charset=utf-8',
        body: formatPush('xml', { return_code: 'FAIL', return_msg: wire.errmsg, ...wire }),
      }
    : { type: 'application/json', body: JSON.stringify(wire) };
}
