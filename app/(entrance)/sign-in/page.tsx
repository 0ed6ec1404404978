import { redirect } from 'next/navigation';
import { getTranslations } from 'next-intl/server';
import { titled } from '@/components/core/i18n/titled';
import type { RouteProps } from '@/components/entry/shell/route-props';
import { pathAfterSignIn } from '@/components/tenancy/auth/sign-in-path';
import { SignInView } from '@/components/tenancy/auth/sign-in-view';
import { AuthCard } from '@/components/ui/shell/auth-card';
import { load } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('entrance.signIn.title'));

export default async function SignInPage({ searchParams }: RouteProps) {
  const { next: wanted, error, saved } = await searchParams;
  const next = pathAfterSignIn(wanted);
  const entrance = await load((trpc) => trpc.entrance.describe.queryOptions({}));

  if (entrance.signedIn && !error) redirect(next);

  if (entrance.needsSetup) {
    const t = await getTranslations('entrance.signIn');
    return <AuthCard title={t('needsSetup')} description={t('needsSetupHint')} />;
  }

  return (
    <SignInView
      company={entrance.company}
      problem={error?.toString()}
      hasJustSaved={saved === '1'}
      next={next}
      demoAccounts={entrance.demoAccounts}
    />
  );
}
