import { titled } from '@/components/tenancy/access/titled';
import { SecurityView } from '@/components/tenancy/auth/security-view';
import { Hydrate, load } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('signIn.title'));

export default async function SecurityPage() {
  await load((trpc) => trpc.security.get.queryOptions({}));

  return (
    <Hydrate>
      <SecurityView />
    </Hydrate>
  );
}
