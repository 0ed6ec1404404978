export const mailKinds = ['invitation', 'reset', 'proof', 'notification', 'test'] as const;

/** `skipped` was no longer needed: its notification had been read, or its link had expired. */
export const mailStatuses = ['queued', 'retrying', 'sent', 'failed', 'skipped'] as const;
export type MailStatus = (typeof mailStatuses)[number];

export const mailCauses = [
  'unreachable',
  'certificate',
  'tls',
  'login',
  'sender',
  'recipient',
  'message',
] as const;
export type MailCause = (typeof mailCauses)[number];
