export const domainLists = ['allow', 'block'] as const;

/** `unverified` is a web-view domain whose ownership file has not been seen yet. */
export const domainStatuses = ['unverified', 'pending', 'active', 'rejected'] as const;

export const maxDomainsPerKind = 200;
export const maxRulesPerList = 1000;
