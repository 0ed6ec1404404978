import { z } from 'zod';
import { advisorySeverities, evidenceChecks } from '@/server/publishing/evidence/vocabulary';
import { identified, instant, strings } from '../common-replies';
import { finding } from './versions-replies';

const gap = z.discriminatedUnion('code', [
  z.object({ code: z.enum(['no_browser', 'no_sandbox', 'no_start', 'no_advisories']) }),
  z.object({ code: z.enum(['timed_out', 'failed', 'interrupted']) }),
  z.object({
    code: z.literal('pages_left'),
    params: z.object({ opened: z.number(), all: z.number() }),
  }),
  z.object({ code: z.literal('pages_stopped'), params: z.object({ count: z.number() }) }),
  z.object({ code: z.literal('registry_failed'), params: z.object({ problem: z.string() }) }),
  z.object({ code: z.literal('version_unknown'), params: z.object({ names: z.string() }) }),
]);

const check = z.object({
  name: z.enum(evidenceChecks),
  status: z.enum(['passed', 'flagged', 'not_checked']),
  gap: gap.nullable(),
  findings: z.array(finding),
});

const page = z.object({
  path: z.string(),
  rendered: z.boolean(),
  errors: strings,
  screenshot: z.string().nullable(),
  startMs: z.number().nullable(),
  redirectedTo: z.string().nullable(),
});

const sighting = z.object({ page: z.string(), named: z.boolean() });

const call = sighting.extend({
  api: z.string(),
  permission: z.string().nullable(),
  verdict: z.enum(['allowed', 'undeclared', 'not_granted']),
});

const host = sighting.extend({
  host: z.string(),
  url: z.string(),
  verdict: z.enum(['listed', 'not_listed', 'insecure', 'blocked']),
});

const advisory = identified.extend({
  severity: z.enum(advisorySeverities),
  summary: z.string(),
  url: z.string().nullable(),
});

const library = z.object({
  name: z.string(),
  version: z.string().nullable(),
  file: z.string(),
  advisories: z.array(advisory),
});

const report = z.object({
  checks: z.array(check),
  pages: z.array(page),
  calls: z.array(call),
  hosts: z.array(host),
  libraries: z.array(library),
  confinement: z
    .object({ sandbox: z.boolean(), otherUser: z.boolean(), ownNetwork: z.boolean() })
    .nullable(),
});

export const evidence = z.object({
  status: z.enum(['none', 'gathering', 'done']),
  askedAt: instant.nullable(),
  finishedAt: instant.nullable(),
  report: report.nullable(),
});
