import { can, type Permission, type Role } from '@/server/tenancy/access/roles';

export const requestTypes = [
  'version',
  'team',
  'domains',
  'api',
  'binding',
  'payment_access',
  'items',
  'plugin',
  'feedback',
  'listing',
  'team_name',
] as const;
export type RequestType = (typeof requestTypes)[number];

export type ProposalType = Extract<RequestType, 'listing' | 'team_name'>;

export const requestStatuses = ['pending', 'approved', 'rejected', 'withdrawn'] as const;
export type RequestOutcome = Exclude<(typeof requestStatuses)[number], 'pending'>;

/** Who may ask (and so withdraw), and who may decide. */
export const requestPermissions: Record<RequestType, { ask: Permission; decide: Permission }> = {
  version: { ask: 'version.submit', decide: 'version.decide' },
  team: { ask: 'team.apply', decide: 'team.decide' },
  domains: { ask: 'program.edit', decide: 'policy.decide' },
  binding: { ask: 'payment.apply', decide: 'payment.decide' },
  payment_access: { ask: 'payment.apply', decide: 'payment.decide' },
  items: { ask: 'item.edit', decide: 'item.decide' },
  plugin: { ask: 'program.edit', decide: 'policy.decide' },
  feedback: { ask: 'program.edit', decide: 'version.decide' },
  api: { ask: 'program.edit', decide: 'policy.decide' },
  listing: { ask: 'program.edit', decide: 'version.decide' },
  team_name: { ask: 'settings.manage', decide: 'team.decide' },
};

export function typesDecidedBy(roles: readonly Role[]): RequestType[] {
  return requestTypes.filter((type) => can(roles, requestPermissions[type].decide));
}

/** What a proposal would change, and to what. */
export function proposalIn<Content>({ snapshot }: { snapshot: unknown }) {
  return snapshot as { before: Content; after: Content };
}

export const maxPolicyLines = 30;
