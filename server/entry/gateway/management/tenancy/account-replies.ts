import { z } from 'zod';
import { roles, tokenScopes } from '@/server/tenancy/access/roles';
import { teamStatuses } from '@/server/tenancy/teams/vocabulary';
import { callerRoles, instant, named, pageOf } from '../common-replies';
import { requestRecord } from '../workflow/review-replies';

export const token = named.extend({
  scopes: z.array(z.enum(tokenScopes)),
  expiresAt: instant.nullable(),
});

const membership = named.extend({ role: z.enum(roles) });

export const caller = z.object({
  person: named,
  token: token.extend({ appid: z.string().nullable() }).nullable(),
  superapps: z.array(membership),
  teams: z.array(membership.extend({ status: z.enum(teamStatuses), superapp: named })),
});

export const sizeLimits = z.object({
  mainPackage: z.number(),
  gameMainPackage: z.number(),
  total: z.number(),
});

export const superapp = named.extend({
  timeZone: z.string(),
  sizeLimits,
  domainsNeedApproval: z.boolean(),
  applicationLink: z.string().nullable(),
  publicUrl: z.string(),
  roles: callerRoles,
  createdAt: instant,
});

const teamSummary = named.extend({ status: z.enum(teamStatuses), createdAt: instant });

export const teamPage = pageOf(
  teamSummary.extend({ members: z.number(), programs: z.number(), hasOwner: z.boolean() }),
);

const proposedName = z.object({ name: z.string(), requestId: z.string() });

export const team = teamSummary.extend({
  superappId: z.string(),
  superapp: named,
  application: requestRecord.nullable(),
  pendingName: proposedName.nullable(),
  rejectedName: proposedName.extend({ reason: z.string() }).nullable(),
  roles: callerRoles,
});

export const advisoryImport = z.object({
  imported: z.number(),
  withdrawn: z.number(),
  skipped: z.number(),
});
