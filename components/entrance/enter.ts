import { signIn } from 'next-auth/react';
import { FormError } from '@/components/ui/failure';
import { signInPath } from './sign-in-path';

export type Credentials = { email: string; password: string };

/** Rejects with the server's reason, which is already in the reader's language. */
export async function openSession({ email, password }: Credentials): Promise<void> {
  const result = await signIn('credentials', { email, password, redirect: false, redirectTo: '/' });

  if (result?.code) throw new FormError(result.code);
  if (!result || result.error) throw new Error(`Sign-in failed: ${result?.error}`);
}

/**
 * A full page load, so that no data from the last person stays in memory. It never resolves, which
 * keeps the form busy until the page has gone.
 */
export function leaveFor(path: string): Promise<never> {
  window.location.replace(path);
  return new Promise(() => {});
}

/** For when a link has just been spent: the form cannot be sent again, so it must not come back. */
export async function enterAs(credentials: Credentials, path: string): Promise<never> {
  try {
    await openSession(credentials);
  } catch {
    return leaveFor(signInPath(path));
  }
  return leaveFor(path);
}
