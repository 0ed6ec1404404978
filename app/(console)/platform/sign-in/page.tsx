import { titled } from '@/components/tenancy/access/titled';
import { SignInPolicyView } from '@/components/tenancy/auth/policy-view';
import { Hydrate, load } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('signIn.policy.title'), 'platform');

export default async function SignInPolicyPage() {
  await load((trpc) => trpc.security.policy.queryOptions({}));

  return (
    <Hydrate>
      <SignInPolicyView />
    </Hydrate>
  );
}
