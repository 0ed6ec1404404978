import { signIn } from 'next-auth/react';
import { signInPathAfterSaving } from '@/components/core/sign-in-path';
import { FormError } from '@/components/ui/failure';

export type Credentials = { email: string; password: string; code?: string };

/** The password was right, and the account wants its second factor too. */
export class CodeRequired extends FormError {}

/** Rejects with the server's reason, which is already in the reader's language. */
export async function openSession({ email, password, code = '' }: Credentials): Promise<void> {
  const result = await signIn('credentials', {
    email,
    password,
    code,
    redirect: false,
    redirectTo: '/',
  });

  const [, reason, message] = /^(\S+) (.*)/s.exec(result?.code ?? '') ?? [];
  if (message)
    throw reason === 'code_required' ? new CodeRequired(message) : new FormError(message);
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
    return leaveFor(signInPathAfterSaving(path));
  }
  return leaveFor(path);
}
