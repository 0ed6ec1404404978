import { Server, UserRound } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useProfile } from '@/components/tenancy/account/use-profile';
import { PlaceSwitcher } from '@/components/ui/shell/place-switcher';
import { paths } from '@/server/core/console-paths';
import { placePath, type Workspace } from './places';

type Props = { place: Workspace; name: string; description: string };

export function Switcher({ place, name, description }: Props) {
  const t = useTranslations();
  const profile = useProfile();

  const superapps = profile.superapps.map((superapp) => ({
    href: paths.superapp(superapp.id),
    label: superapp.name,
    description: t(`roles.names.${superapp.role}`),
  }));

  const teams = profile.teams.map((team) => ({
    href: paths.team(team.id),
    label: team.name,
    description: team.superapp.name,
  }));

  const platform = { href: paths.platform, label: t('shell.platform'), icon: <Server /> };
  const Icon = place.kind === 'platform' ? Server : UserRound;
  const icon =
    'id' in place ? undefined : (
      <Icon aria-hidden className="size-7 shrink-0 rounded-lg bg-selected p-1.5" />
    );

  return (
    <PlaceSwitcher
      current={{ href: placePath(place), label: name, description, icon }}
      groups={[
        { label: t('shell.nav.superapps'), items: superapps },
        { label: t('shell.nav.teams'), items: teams },
        { items: profile.platformAdmin ? [platform] : [] },
      ]}
    />
  );
}
