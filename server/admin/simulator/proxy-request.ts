import { z } from 'zod';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { perPlatform } from '@/server/core/platform';
import { FairPool } from '@/server/core/pools/fair-pool';
import { partyOf } from '@/server/core/pools/party';
import { asTestUser } from '@/server/devices/login/as-user';
import { spendQuota } from '@/server/devices/openserver/quotas';
import { readDomainPolicy } from '@/server/publishing/domains/domain-policy';
import { grantedPluginsOf } from '@/server/publishing/plugins/offered-plugins';
import { operation } from '@/server/tenancy/access/operation';
import { sendOutbound } from '@/server/workflow/outbound/send-outbound';
import { judgeUrl } from '@/toolchain/domains/match';

export const maxProxiedBytes = 10 * 1024 * 1024;

/** These describe one connection, or would have the reply arrive in a form that the program cannot read. */
const ownHeaders =
  /^(host|connection|keep-alive|upgrade|expect|te|trailer|content-length|(transfer|accept)-encoding|proxy-.*)$/i;

/** Each may hold a large reply in memory for half a minute. */
const proxiesOf = perPlatform(() => new FairPool({ size: 12, spare: 4, maxWaiting: 32 }));

/** One request of a previewed program. The domains are judged again here: the browser's word is not enough. */
export const proxyRequest = operation({
  input: z.object({
    appid: idField,
    kind: z.enum(['request', 'upload', 'download']),
    url: z.string().max(8000),
    method: z.enum(['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']),
    headers: z.record(z.string(), z.string()).default({}),
    /** In base64, like the reply's. */
    body: z.string().optional(),
  }),
  access: asTestUser,
  async run({ platform, db, input: { kind, url, method, ...input }, program, user }) {
    await spendQuota(platform, `proxy ${user.userId}`, 'minute', 600);

    const callers = [program.appid, ...(await grantedPluginsOf(db, program.appid))];
    const policies = await Promise.all(
      callers.map((appid) => readDomainPolicy(db, { ...program, appid })),
    );
    if (!policies.some((policy) => judgeUrl(policy, kind, url).passes))
      throw new Refusal('forbidden.not_a_program_domain');

    const headers = Object.fromEntries(
      Object.entries(input.headers).filter(([name]) => !ownHeaders.test(name)),
    );
    const bytes = input.body ? Buffer.from(input.body, 'base64') : undefined;
    const limits = { timeoutMs: 30_000, maxReplyBytes: maxProxiedBytes, bytes };

    const { raw, reply, problem } = await proxiesOf(platform).run(partyOf(program), () =>
      sendOutbound(platform, { method, url, headers }, limits),
    );
    if (!raw || !reply) throw problem;
    return {
      status: reply.status,
      headers: raw.headers,
      cookies: raw.cookies,
      body: raw.bytes.toString('base64'),
    };
  },
});
