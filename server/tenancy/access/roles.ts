export const superappRoles = ['admin', 'reviewer', 'finance', 'viewer'] as const;
export const teamRoles = ['owner', 'developer', 'analyst'] as const;
export const roles = [...superappRoles, ...teamRoles] as const;

export type Role = (typeof roles)[number];

export const tokenScopes = ['read', 'develop', 'release', 'review', 'manage'] as const;
export const programTokenScopes = ['read', 'develop', 'release'] as const;
export type TokenScope = (typeof tokenScopes)[number];

const builders = ['admin', 'owner', 'developer'] as const;
const managers = ['admin', 'owner'] as const;

/**
 * Who may do what, for the server and the pages alike. A superapp role holds in all of the
 * superapp's teams; a team role holds in that team only. A token also needs the scope.
 */
const permissions = {
  view: { scope: 'read', roles },
  'audit.read': { scope: 'manage', roles: managers },
  'members.manage': { scope: 'manage', roles: managers },
  'settings.manage': { scope: 'manage', roles: managers },
  'superapp.keys': { scope: 'manage', roles: ['admin'] },
  'policy.manage': { scope: 'manage', roles: ['admin'] },
  'policy.decide': { scope: 'review', roles: ['admin'] },
  'team.create': { scope: 'manage', roles: ['admin'] },
  'team.apply': { scope: 'manage', roles: ['owner'] },
  'team.decide': { scope: 'review', roles: ['admin'] },
  'program.create': { scope: 'develop', roles: builders },
  'program.edit': { scope: 'develop', roles: builders },
  'program.debug': { scope: 'develop', roles: builders },
  // What users did is the team's to see, and not the superapp's.
  'logs.read': { scope: 'develop', roles: ['owner', 'developer'] },
  'funnel.save': { scope: 'develop', roles: [...builders, 'analyst'] },
  'program.keys': { scope: 'manage', roles: ['owner'] },
  'program.takedown': { scope: 'release', roles: ['owner', 'developer'] },
  'program.suspend': { scope: 'manage', roles: ['admin'] },
  'version.upload': { scope: 'develop', roles: builders },
  'version.submit': { scope: 'develop', roles: builders },
  'version.preview': { scope: 'develop', roles: [...builders, 'reviewer'] },
  'version.comment': { scope: 'develop', roles: [...builders, 'reviewer'] },
  'version.decide': { scope: 'review', roles: ['admin', 'reviewer'] },
  'version.release': { scope: 'release', roles: builders },
  'payment.manage': { scope: 'manage', roles: ['admin', 'finance'] },
  'payment.decide': { scope: 'review', roles: ['admin', 'finance'] },
  'payment.apply': { scope: 'manage', roles: ['owner'] },
  'binding.end': { scope: 'manage', roles: ['admin', 'finance', 'owner'] },
  'item.edit': { scope: 'develop', roles: builders },
  'item.decide': { scope: 'review', roles: ['admin', 'reviewer'] },
  'orders.read': { scope: 'read', roles: ['admin', 'finance', 'viewer', ...teamRoles] },
  'order.refund': { scope: 'manage', roles: ['admin', 'finance', 'owner'] },
} as const satisfies Record<string, { scope: TokenScope; roles: readonly Role[] }>;

export type Permission = keyof typeof permissions;

export function rolesWith(permission: Permission): readonly Role[] {
  return permissions[permission].roles;
}

export function can(held: readonly Role[], permission: Permission): boolean {
  return rolesWith(permission).some((role) => held.includes(role));
}

export function scopeFor(permission: Permission): TokenScope {
  return permissions[permission].scope;
}
