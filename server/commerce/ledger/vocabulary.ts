/**
 * `channel` is the money that the superapp's payment channel holds. `merchant` is what it owes the
 * merchant, and `commission` what it has earned.
 */
export const ledgerAccounts = ['channel', 'merchant', 'commission'] as const;
