export const keyPurposes = ['bundle', 'user_token', 'backend_signing', 'backend_data'] as const;
export type KeyPurpose = (typeof keyPurposes)[number];

/** The longest time for which an old key or secret may be set to work beside its successor. */
export const mostOverlapHours = 365 * 24;
