'use client';

import { ArrowLeft, FlaskConical } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect } from 'react';
import { savePreference } from '@/components/i18n/preference-cookie';
import { NotificationBell } from '@/components/notifications/notification-bell';
import { AppShell } from '@/components/ui/shell/app-shell';
import type { Role } from '@/server/access/roles';
import { AccountMenu } from './account-menu';
import { ConsoleSearch } from './console-search';
import { lastPlaceCookie, type Place } from './places';
import { Switcher } from './switcher';
import { type NavCounts, usePagesOf } from './use-pages-of';
import { useProfile } from './use-profile';

type Props = {
  place: Place;
  name: string;
  description: string;
  roles?: readonly Role[];
  counts?: NavCounts;
  /** The way out of a place that the person is only visiting. */
  back?: { href: string; label: string };
  children: ReactNode;
};

export function Frame({ place, name, description, roles, counts, back, children }: Props) {
  const t = useTranslations('shell');
  const profile = useProfile();
  const pages = usePagesOf()(place, roles, counts);
  const placeId = 'id' in place ? place.id : null;

  useEffect(() => {
    if (placeId) savePreference(lastPlaceCookie, placeId);
  }, [placeId]);

  return (
    <AppShell
      switcher={<Switcher place={place} name={name} description={description} />}
      nav={[
        { items: back ? [{ ...back, icon: <ArrowLeft />, active: false }] : [] },
        { items: pages.filter((page) => !page.manage) },
        { label: t('manage'), items: pages.filter((page) => page.manage) },
      ]}
      userMenu={<AccountMenu />}
      topBarStart={<ConsoleSearch here={pages.map((page) => ({ ...page, description: name }))} />}
      topBarEnd={<NotificationBell />}
      banner={profile.demo && <DemoBanner appUrl={profile.demo.appUrl} />}
    >
      {children}
    </AppShell>
  );
}

function DemoBanner({ appUrl }: { appUrl: string | undefined }) {
  const t = useTranslations('shell');

  return (
    <p className="-mt-2 flex items-center gap-2 rounded-lg bg-subtle px-3 py-1.5 text-muted text-xs sm:-mt-4">
      <FlaskConical aria-hidden className="size-3.5 shrink-0" />
      <span>
        {t('demo')}{' '}
        <a href={appUrl} target="_blank" rel="noreferrer" className="link">
          {t('demoApp')}
        </a>
      </span>
    </p>
  );
}
