import { redirect } from 'next/navigation';
import { getTranslations } from 'next-intl/server';
import type { RouteProps } from '@/components/core/route-props';
import { pathAfterSignIn } from '@/components/core/sign-in-path';
import { titled } from '@/components/tenancy/access/titled';
import { SignInView } from '@/components/tenancy/auth/sign-in-view';
import { AuthCard } from '@/components/ui/shell/auth-card';
import { load } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('auth.signIn.title'));

export default async function SignInPage({ searchParams }: RouteProps) {
  const { next: wanted, error, saved } = await searchParams;
  const next = pathAfterSignIn(wanted);
  const auth = await load((trpc) => trpc.auth.describe.queryOptions({}));

  if (auth.signedIn && !error) redirect(next);

  if (auth.needsSetup) {
    const t = await getTranslations('auth.signIn');
    return <AuthCard title={t('needsSetup')} description={t('needsSetupHint')} />;
  }

  return (
    <SignInView
      company={auth.company}
      problem={error?.toString()}
      hasJustSaved={saved === '1'}
      next={next}
      demoAccounts={auth.demoAccounts}
    />
  );
}
