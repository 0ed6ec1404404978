/** What a person makes for their own or a script's use. Each ends with their right to make it. */
export const credentialKinds = [
  'program_token',
  'webhook',
  'preview',
  'invitation',
  'personal_token',
  'reset_link',
] as const;
export type CredentialKind = (typeof credentialKinds)[number];

/** What a person has seen or set up, but a running service depends on. Its holders replace it. */
export type SharedSecretKind =
  | 'app_secret'
  | 'app_key'
  | 'sandbox_app_key'
  | 'merchant_key'
  | 'superapp_key'
  | 'push'
  | 'goods_delivery'
  | 'refund_url'
  | 'backend';
