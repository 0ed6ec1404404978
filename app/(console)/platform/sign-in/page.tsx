import { titled } from '@/components/i18n/titled';
import { SignInPolicyView } from '@/components/sign-in/policy-view';
import { Hydrate, load } from '@/server/console/prefetch';

export const generateMetadata = titled((t) => t('signIn.policy.title'), 'platform');

export default async function SignInPolicyPage() {
  await load((trpc) => trpc.security.policy.queryOptions({}));

  return (
    <Hydrate>
      <SignInPolicyView />
    </Hydrate>
  );
}
