import { loadProfile } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { ProfileView } from '@/components/tenancy/account/profile-view';
import { Hydrate, prefetch } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.profile'));

export default async function ProfilePage() {
  await Promise.all([loadProfile(), prefetch((trpc) => trpc.mail.preferences.queryOptions({}))]);

  return (
    <Hydrate>
      <ProfileView />
    </Hydrate>
  );
}
