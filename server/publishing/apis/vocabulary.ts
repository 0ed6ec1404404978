/** These reveal who a person is, so every superapp restricts them. */
export const alwaysRestrictedApis = ['getEmailAddress', 'getPhoneNumber'] as const;

export const grantStatuses = ['pending', 'granted', 'rejected', 'withdrawn', 'revoked'] as const;
