export const keyPurposes = ['bundle', 'user_token', 'backend_signing', 'backend_data'] as const;
export type KeyPurpose = (typeof keyPurposes)[number];

/** The longest time for which an old key or secret may be set to work beside its successor. */
export const maxOverlapHours = 365 * 24;

/** Apps keep a bundle key for years. A shared secret needs only itself and its successor. */
export const maxActiveKeys = (purpose: KeyPurpose) => (purpose === 'bundle' ? 10 : 2);
