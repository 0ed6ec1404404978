/** In the order in which a call passes them. */
export const connectionSteps = [
  'settings',
  'dns',
  'address',
  'connect',
  'tls',
  'http',
  'signature',
  'reply',
  'forgery',
] as const;

export type ConnectionStep = (typeof connectionSteps)[number];

/** Ids that begin with this are ours, and can never be a real user's. */
export const reservedUserPrefix = 'atrium:';
