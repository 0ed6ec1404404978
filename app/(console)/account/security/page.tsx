import { titled } from '@/components/i18n/titled';
import { SecurityView } from '@/components/sign-in/security-view';
import { Hydrate, load } from '@/server/console/prefetch';

export const generateMetadata = titled((t) => t('signIn.title'));

export default async function SecurityPage() {
  await load((trpc) => trpc.security.get.queryOptions({}));

  return (
    <Hydrate>
      <SecurityView />
    </Hydrate>
  );
}
