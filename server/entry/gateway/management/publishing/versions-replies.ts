import { z } from 'zod';
import { versionStatuses } from '@/server/publishing/versions/vocabulary';
import { callerRoles, identified, instant, named, pageOf, strings } from '../common-replies';
import { requestRecord } from '../workflow/review-replies';
import { releaseRecord } from './releases-replies';

export const finding = z.object({
  rule: z.string(),
  code: z.string(),
  severity: z.enum(['error', 'warning', 'info']),
  file: z.string().nullable(),
  line: z.number().nullable(),
  excerpt: z.string().nullable(),
  message: z.string(),
  fix: z.string(),
  params: z.record(z.string(), z.union([z.string(), z.number()])),
});

const builtPackage = z.object({
  name: z.string(),
  root: z.string(),
  independent: z.boolean(),
  hash: z.string(),
  size: z.number(),
  fileCount: z.number(),
  largestFiles: z.array(z.object({ path: z.string(), size: z.number() })),
});

const pluginNeed = z.object({
  alias: z.string(),
  provider: z.string(),
  range: z.string(),
  components: strings,
  file: z.string(),
  line: z.number(),
});

const packageFacts = z.object({
  declaredId: z.string().nullable(),
  declaredVersion: z.string().nullable(),
  minContainerVersion: z.string(),
  permissions: strings,
  apis: strings,
  hosts: strings,
  pages: strings,
  unusedFiles: strings.optional(),
  plugins: z.array(pluginNeed).optional(),
  offers: z.object({ components: strings, pages: strings }).optional(),
  packages: z.array(builtPackage),
});

const status = z.enum(versionStatuses);

export const versionState = identified.extend({ version: z.string(), status });

const versionSummary = versionState.extend({
  description: z.string(),
  live: z.boolean(),
  setback: z.enum(['halted', 'rolled_back']).nullable(),
  errorCount: z.number(),
  warningCount: z.number(),
  createdAt: instant,
});

export const versionPage = pageOf(
  versionSummary.extend({
    uploadedBy: z.string(),
    mainPackageSize: z.number().nullable(),
    wasReleased: z.boolean(),
  }),
);

export const version = versionSummary.extend({
  appid: z.string(),
  uploadedBy: named,
  sourceHash: z.string(),
  sourceRoot: z.string(),
  sourceSize: z.number(),
  checkedAt: instant.nullable(),
  findings: z.array(finding),
  facts: packageFacts.nullable(),
  requests: z.array(requestRecord),
  releases: z.array(releaseRecord),
  roles: callerRoles,
});

export const submittedVersion = identified.extend({
  status: status.extract(['in_review']),
  requestId: z.string(),
});

export const decidedVersion = identified.extend({
  status: status.extract(['approved', 'rejected', 'withdrawn']),
});

const preview = identified.extend({ expiresAt: instant });

export const previews = z.array(preview.extend({ createdBy: z.string(), createdAt: instant }));

export const grantedPreview = preview.extend({
  token: z.string(),
  link: z.string(),
  manifestUrl: z.string(),
});
