import { z } from 'zod';
import { domainLists, domainStatuses } from '@/server/publishing/domains/vocabulary';
import { domainKinds } from '@/toolchain/domains/match';
import { identified, instant, pageOf, strings } from '../common-replies';

const kind = z.enum(domainKinds);
const status = z.enum(domainStatuses);

const domainState = z.object({ kind, pattern: z.string(), status });

const domain = identified.extend({ ...domainState.shape, blockedBy: z.string().nullable() });

export const programDomains = z.object({
  domains: z.array(
    domain.extend({
      requestId: z.string().nullable(),
      answer: z.string().nullable(),
      createdAt: instant,
    }),
  ),
  allowed: strings,
  blocked: strings,
  needsApproval: z.boolean(),
  ownershipFile: z.object({ name: z.string(), path: z.string(), content: z.string() }),
});

export const domainPage = pageOf(domain.extend({ appid: z.string(), programName: z.string() }));

export const addedPatterns = z.object({ added: strings });

export const addedDomains = addedPatterns.extend({ status: status.exclude(['rejected']) });

export const verifiedDomain = z.object({ status: status.extract(['pending', 'active']) });

const refused = z.object({ passes: z.literal(false), host: z.string() });

const urlVerdict = z.discriminatedUnion('reason', [
  z.object({
    passes: z.literal(true),
    host: z.string(),
    reason: z.enum(['listed', 'allowed_for_all']),
    rule: z.string(),
  }),
  refused.extend({ reason: z.enum(['blocked', 'other_port']), rule: z.string() }),
  refused.extend({ reason: z.literal('other_kind'), rule: z.string(), kind }),
  refused.extend({ reason: z.literal('wrong_scheme'), scheme: z.string() }),
  refused.extend({ reason: z.literal('not_listed') }),
  z.object({ passes: z.literal(false), reason: z.literal('not_a_url') }),
]);

export const urlExplanation = z.object({
  url: z.string(),
  verdict: urlVerdict,
  waitingOn: domainState.nullable(),
});

/** The superapp's rules need no approval, so there is nothing to wait on. */
export const urlExplanationForAll = urlExplanation.extend({ waitingOn: z.null() });

export const rulePage = pageOf(
  identified.extend({
    list: z.enum(domainLists),
    pattern: z.string(),
    note: z.string(),
    createdAt: instant,
  }),
);

export const rulePreview = z.object({
  patterns: strings,
  affected: z.number(),
  affectedLive: z.number(),
  examples: strings,
  allowRules: strings,
});
