import { emailField } from '@/server/core/errors/fields';

/** What the provider has vouched for. next-auth has verified its answer. */
export interface CompanyClaims {
  subject: string;
  email: unknown;
  emailVerified: unknown;
  name: unknown;
  /** When the person last proved who they are to the provider, in seconds. */
  authTime: unknown;
  /** The console path that the browser says it returns to. It may hold a one-time link. */
  returnTo?: string;
}

/** The address, unless the provider says that it is unverified. Some send booleans as text. */
export function claimedEmailOf({ email, emailVerified }: CompanyClaims): string | undefined {
  return String(emailVerified) === 'false' ? undefined : emailField.safeParse(email).data;
}

/** A provider that says nothing of it may let people type any address. */
export function verifiedEmailOf(claims: CompanyClaims): string | undefined {
  return String(claims.emailVerified) === 'true' ? claimedEmailOf(claims) : undefined;
}

/** The token in `returnTo`, if that is a link of this form. */
export function linkIn({ returnTo = '' }: CompanyClaims, pathOf: (token: string) => string) {
  const token = returnTo.split('/').at(-1);
  return token && pathOf(token) === returnTo ? token : undefined;
}
