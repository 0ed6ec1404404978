import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { hmacHex } from '@/server/core/vault/secrets';
import { operation } from '@/server/tenancy/access/operation';
import { lockProgram, programTarget } from '@/server/tenancy/programs/program-row';
import { sendOutbound } from '@/server/workflow/outbound/send-outbound';
import { admitDomains } from './domain-review';
import { onDomain } from './program-domains';
import { programDomains } from './tables';

/** The content is not in the file's name, so a site that echoes its path proves nothing. */
export function ownershipFile({ vault }: Platform, appid: string) {
  const name = `atrium-${appid}.txt`;
  const content = hmacHex(vault.derive('ownership'), appid).slice(0, 32);
  return { name, path: `/.well-known/${name}`, content };
}

export const verifyOwnership = operation({
  input: z.object({ domainId: idField }),
  access: onDomain('program.edit'),
  async run({ platform, domain, tenancy, transact }) {
    const nothingToVerify = new Refusal('conflict.already_verified');
    if (domain.status !== 'unverified') throw nothingToVerify;

    const { path, content } = ownershipFile(platform, domain.appid);
    const url = `https://${domain.pattern}${path}`;

    const { reply, problem } = await sendOutbound(platform, { method: 'GET', url, headers: {} });
    if (problem) throw new Refusal('upstream.ownership_unreachable', { url, cause: problem });
    if (reply?.body.trim() !== content) throw new Refusal('upstream.ownership_mismatch', { url });

    return transact(async (write) => {
      const program = await lockProgram(write, domain.appid);
      const waiting = await write.tx
        .select()
        .from(programDomains)
        .where(and(eq(programDomains.id, domain.id), eq(programDomains.status, 'unverified')));
      if (waiting.length === 0) throw nothingToVerify;

      const after = { domains: [domain.pattern] };
      await write.audit({
        action: 'domains.verify',
        tenancy,
        target: programTarget(program),
        after,
      });
      return { status: await admitDomains(write, program, waiting, '') };
    });
  },
});
