import { pastedField } from '@/server/core/errors/fields';
import { because } from '@/server/core/errors/parse-input';

function isCallable(text: string): boolean {
  if (!URL.canParse(text)) return false;

  const { protocol, username, password } = new URL(text);
  return (protocol === 'https:' || protocol === 'http:') && !username && !password;
}

/** A single word is more likely a slip than a host, so a host without a dot needs its scheme or port. */
function lacksOnlyScheme(text: string): boolean {
  return !text.includes('://') && /^[^/]*[.:]/.test(text);
}

/** An address that we will call. It is shown to other members, so it may hold no password. */
export const callableUrlField = pastedField
  .min(1)
  .max(500)
  .transform((text) => (lacksOnlyScheme(text) ? `https://${text}` : text))
  .refine(isCallable, because('bad_url'))
  .transform((text) => new URL(text).href.split('#')[0] ?? text);
