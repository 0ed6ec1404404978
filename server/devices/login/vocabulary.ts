export const consentScopes = ['phone', 'email', 'profile'] as const;
export type ConsentScope = (typeof consentScopes)[number];
