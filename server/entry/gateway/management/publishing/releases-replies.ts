import { z } from 'zod';
import { devicePlatforms } from '@/server/core/telemetry/vocabulary';
import { rolloutStates } from '@/server/publishing/releases/vocabulary';
import { identified, instant, named, pageOf } from '../common-replies';

export const releaseRecord = identified.extend({
  number: z.number(),
  kind: z.enum(['release', 'stage', 'halt', 'rollback']),
  releasedBy: z.string().nullable(),
  createdAt: instant,
  revertedAt: instant.nullable(),
});

const releasedVersion = z.object({ versionId: z.string(), version: z.string() });

export const releasePage = pageOf(releaseRecord.extend(releasedVersion.shape)).extend({
  liveRelease: releaseRecord.nullable(),
  rollbackVersionId: z.string().nullable(),
});

export const release = releasedVersion.extend({
  releaseNumber: z.number(),
  percent: z.number(),
  missingPlugins: z.array(
    named.extend({ version: z.string(), status: z.enum(['live', 'revoked', 'taken_down']) }),
  ),
});

const side = z.object({ users: z.number(), affected: z.number() });

const comparison = z.object({ staged: side, live: side });

const verdict = z.object({
  finding: z.enum(['waiting', 'healthy', 'doubtful', 'crashes', 'slow_starts']),
  crashes: comparison,
  slowStarts: comparison.extend({ overMs: z.number(), cached: z.boolean() }).nullable(),
  evidence: z.object({ crashes: z.number(), slowStarts: z.number() }),
});

const rolloutSummary = identified.extend({
  appid: z.string(),
  state: z.enum(rolloutStates),
  version: z.string(),
  liveVersion: z.string(),
  percent: z.number(),
  verdict,
});

const currentRollout = rolloutSummary.extend({
  state: z.enum(rolloutStates).exclude(['ended']),
  versionId: z.string(),
  releaseNumber: z.number(),
  reason: z.string(),
  isTargeted: z.boolean(),
  platforms: z.array(z.enum(devicePlatforms)),
  minContainerVersion: z.string(),
  testers: z.number(),
  stages: z.array(z.object({ at: z.number(), percent: z.number() })),
  schedule: z.object({ steps: z.array(z.number()), hours: z.number() }).nullable(),
  nextPercent: z.number().nullable(),
  nextStepAt: instant.nullable(),
  startedAt: instant,
  stoppedAt: instant.nullable(),
  haltedBy: z.string().nullable(),
  haltNote: z.string().nullable(),
});

const noRollout = z.object({ state: z.literal('none'), percent: z.number(), reason: z.null() });

export const rollout = z.discriminatedUnion('state', [currentRollout, noRollout]);

export const unhealthyRollouts = z.array(
  rolloutSummary.extend({ name: z.string(), icon: z.string().nullable() }),
);
