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
