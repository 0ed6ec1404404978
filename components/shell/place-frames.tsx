'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useSummary, useSuperapp } from '@/components/superapps/use-superapp';
import { useTeam } from '@/components/teams/use-team';
import { can } from '@/server/access/roles';
import { paths } from '@/server/console-paths';
import { Frame } from './frame';
import { useProfile } from './use-profile';

export function SuperappFrame(props: { superappId: string; children: ReactNode }) {
  const { superappId, children } = props;
  const t = useTranslations();

  const { name, roles } = useSuperapp(superappId);
  const { toDecide, inReview } = useSummary(superappId);
  const role = roles.map((held) => t(`roles.names.${held}`)).join(', ');

  return (
    <Frame
      place={{ kind: 'superapp', id: superappId }}
      name={name}
      description={t('shell.superappRole', { role })}
      roles={roles}
      counts={{ inbox: toDecide, reviews: can(roles, 'version.decide') ? inReview : 0 }}
    >
      {children}
    </Frame>
  );
}

export function TeamFrame({ teamId, children }: { teamId: string; children: ReactNode }) {
  const t = useTranslations('shell');

  const { name, roles, superapp } = useTeam(teamId);
  const isStaff = useProfile().superapps.some(({ id }) => id === superapp.id);
  const back = {
    href: `${paths.superapp(superapp.id)}/teams`,
    label: t('backTo', { place: superapp.name }),
  };

  return (
    <Frame
      place={{ kind: 'team', id: teamId }}
      name={name}
      description={t('teamIn', { superapp: superapp.name })}
      roles={roles}
      back={isStaff ? back : undefined}
    >
      {children}
    </Frame>
  );
}

export function PersonalFrame(props: { kind: 'platform' | 'account'; children: ReactNode }) {
  const { kind, children } = props;
  const t = useTranslations('shell');
  const profile = useProfile();
  const hasPlace = profile.superapps.length + profile.teams.length > 0;

  return (
    <Frame
      place={{ kind }}
      name={t(kind)}
      description={kind === 'platform' ? t('platformAdmin') : profile.name}
      back={hasPlace ? { href: '/', label: t('backHome') } : undefined}
    >
      {children}
    </Frame>
  );
}
