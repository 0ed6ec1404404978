/** What the signature debugger can recognise. */
export const signatureMistakes = [
  'other_environment',
  'ended_key',
  'session_key_used',
  'app_key_used',
  'decoded_session_key',
  'other_prefix',
  'no_prefix',
  'no_ampersand',
  'has_prefix',
  'outer_space',
  'written_again',
  'base64',
  'key_and_message_swapped',
  'sha1',
  'plain_hash',
] as const;

export type SignatureMistake = (typeof signatureMistakes)[number];
