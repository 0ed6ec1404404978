import { LogOut, Server, UserRound } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useProfile } from '@/components/tenancy/account/use-profile';
import { useSignOut } from '@/components/tenancy/auth/use-sign-out';
import { MenuItem } from '@/components/ui/dropdown-menu';
import { UserMenu } from '@/components/ui/shell/user-menu';
import { paths } from '@/server/core/console-paths';

export function AccountMenu() {
  const t = useTranslations('shell');
  const { name, email, platformAdmin } = useProfile();
  const signOut = useSignOut();

  return (
    <UserMenu name={name} email={email}>
      <MenuItem icon={<UserRound />} href={paths.account}>
        {t('account')}
      </MenuItem>
      {platformAdmin && (
        <MenuItem icon={<Server />} href={paths.platform}>
          {t('platform')}
        </MenuItem>
      )}
      <MenuItem icon={<LogOut />} onSelect={signOut}>
        {t('signOut')}
      </MenuItem>
    </UserMenu>
  );
}
