import { redirect } from 'next/navigation';
import { titled } from '@/components/tenancy/access/titled';
import { RequiredSetup } from '@/components/tenancy/auth/required-setup';
import { load } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('signIn.required.title'));

export default async function TwoFactorPage() {
  const { lacksTwoFactor } = await load((trpc) => trpc.security.get.queryOptions({}));
  if (!lacksTwoFactor) redirect('/');

  return <RequiredSetup />;
}
