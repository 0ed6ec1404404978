import { useTranslations } from 'next-intl';
import { useProfile } from '@/components/tenancy/account/use-profile';
import { useSummary, useSuperapp } from '@/components/tenancy/superapps/use-superapp';
import { useTeam } from '@/components/tenancy/teams/use-team';
import { paths } from '@/server/core/console-paths';
import { can } from '@/server/tenancy/access/roles';
import { Bars } from './bars';
import type { Whereabouts } from './places';

export function PlaceBars({ place }: { place: Whereabouts }) {
  if (!('id' in place)) return <PersonalBars kind={place.kind} />;

  return place.kind === 'team' ? <TeamBars place={place} /> : <SuperappBars place={place} />;
}

function SuperappBars({ place }: { place: Whereabouts & { id: string } }) {
  const t = useTranslations();

  const { name, roles } = useSuperapp(place.id);
  const { toDecide, inReview } = useSummary(place.id);
  const role = roles.map((held) => t(`roles.names.${held}`)).join(', ');

  return (
    <Bars
      place={place}
      name={name}
      description={t('shell.superappRole', { role })}
      roles={roles}
      counts={{ inbox: toDecide, reviews: can(roles, 'version.decide') ? inReview : 0 }}
    />
  );
}

function TeamBars({ place }: { place: Whereabouts & { id: string } }) {
  const t = useTranslations('shell');

  const { name, roles, superapp } = useTeam(place.id);
  const isStaff = useProfile().superapps.some(({ id }) => id === superapp.id);
  const back = {
    href: `${paths.superapp(superapp.id)}/teams`,
    label: t('backTo', { place: superapp.name }),
  };

  return (
    <Bars
      place={place}
      name={name}
      description={t('teamIn', { superapp: superapp.name })}
      roles={roles}
      back={isStaff ? back : undefined}
    />
  );
}

function PersonalBars({ kind }: { kind: 'platform' | 'account' }) {
  const t = useTranslations('shell');
  const profile = useProfile();
  const hasPlace = profile.superapps.length + profile.teams.length > 0;

  return (
    <Bars
      place={{ kind }}
      name={t(kind)}
      description={kind === 'platform' ? t('platformAdmin') : profile.name}
      back={hasPlace ? { href: '/', label: t('backHome') } : undefined}
    />
  );
}
