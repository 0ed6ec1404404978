import { titled } from '@/components/core/i18n/titled';
import { loadProfile } from '@/components/entry/shell/load-place';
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
