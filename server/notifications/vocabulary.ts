export const notificationTypes = [
  'request_opened',
  'request_approved',
  'request_rejected',
  'version_ready',
  'version_blocked',
  'rollout_halted',
  'program_suspended',
  'program_reinstated',
  'api_revoked',
  'payment_ended',
  'order_alert',
] as const;
