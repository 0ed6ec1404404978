import { defineList } from '@/components/ui/table/define-list';
import type { Outputs } from '@/server/entry/console/types';
import { auditActions, auditEntities } from '@/server/tenancy/audit/vocabulary';

export type AuditEntry = Outputs['audit']['list']['items'][number];

export const auditList = defineList({
  filters: { entity: auditEntities, action: auditActions, since: 'date', until: 'date' },
  sorts: ['newest', 'oldest'],
});

/** What concerns a person's own account is logged for the platform, and the rest for its place. */
export function isLoggedFor(log: 'platform' | 'place', entity: string): boolean {
  if (entity === 'token') return true;
  return (entity === 'person' || entity === 'session') === (log === 'platform');
}

/** The instants that bound whole days, both included, in the zone where this code runs. */
export function boundsOfDays(since: string | undefined, until: string | undefined) {
  return {
    ...(since && { from: new Date(`${since}T00:00`).toISOString() }),
    ...(until && { to: new Date(`${until}T24:00`).toISOString() }),
  };
}
