/** What a private host may be called for: as a superapp's backend only, or by any tenant's setting. */
export const hostUses = ['backend', 'any'] as const;
export type HostUse = (typeof hostUses)[number];
