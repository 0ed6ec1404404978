import { z } from 'zod';
import { rolloutStates } from '@/server/publishing/releases/vocabulary';
import { ageRatings, categories, programStatuses } from '@/server/tenancy/programs/vocabulary';
import { programKinds } from '@/toolchain/report';
import { programHealth } from '../analytics/analytics-replies';
import { callerRoles, instant, named, pageOf, strings } from '../common-replies';
import { versionState } from '../publishing/versions-replies';
import { sizeLimits, token } from './account-replies';

export const createdProgram = z.object({ appid: z.string() });

export const programState = createdProgram.extend({ status: z.enum(programStatuses) });

const listing = z.object({
  name: z.string(),
  description: z.string(),
  icon: z.string().nullable(),
  category: z.enum(categories).nullable(),
  ageRating: z.enum(ageRatings).nullable(),
  languages: strings,
});

const proposedListing = listing.extend({ requestId: z.string() });

const programSummary = programState.extend({
  kind: z.enum(programKinds),
  ...listing.pick({ name: true, icon: true, category: true }).shape,
  createdAt: instant,
});

export const program = programSummary.extend({
  ...listing.shape,
  pendingListing: proposedListing.optional(),
  superappId: z.string(),
  teamId: z.string(),
  liveVersionId: z.string().nullable(),
  releaseNumber: z.number(),
  price: z.number().nullable(),
  priceCurrency: z.string().nullable(),
  ipAllowlist: strings,
  secretFrozenAt: instant.nullable(),
  takenDownAt: instant.nullable(),
  suspendedAt: instant.nullable(),
  suspensionReason: z.string().nullable(),
});

const activity = z.object({
  team: named,
  liveVersion: versionState.omit({ status: true }).nullable(),
  versionInProgress: versionState.nullable(),
  rollout: z
    .object({
      appid: z.string(),
      versionId: z.string(),
      version: z.string(),
      state: z.enum(rolloutStates),
      percent: z.number(),
    })
    .nullable(),
  failingDeliveries: z.number(),
});

export const programPage = pageOf(
  programSummary.extend({ ...activity.shape, health: programHealth.nullable() }),
);

export const programDetails = program.extend({
  ...activity.shape,
  superapp: named.extend({ sizeLimits }),
  listingNeedsReview: z.boolean(),
  rejectedListing: proposedListing.extend({ reason: z.string() }).nullable(),
  suggestedVersion: z.string(),
  publicUrl: z.string(),
  roles: callerRoles,
});

export const programTokens = z.array(
  token.extend({
    hint: z.string(),
    createdBy: z.string(),
    createdAt: instant,
    lastUsedAt: instant.nullable(),
  }),
);
