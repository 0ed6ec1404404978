import { ArrowLeft } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useEffect } from 'react';
import { NotificationBell } from '@/components/tenancy/notifications/notification-bell';
import { savePreference } from '@/components/ui/preference-cookie';
import { AppBars } from '@/components/ui/shell/app-bars';
import { CommandPalette } from '@/components/ui/shell/command-palette';
import type { Role } from '@/server/tenancy/access/roles';
import { AccountMenu } from './account-menu';
import { ConsoleSearch } from './console-search';
import { lastPlaceCookie, type Whereabouts } from './places';
import { Switcher } from './switcher';
import { type NavCounts, usePagesOf } from './use-pages-of';

type Props = {
  place: Whereabouts;
  name: string;
  description: string;
  roles?: readonly Role[];
  counts?: NavCounts;
  /** The way out of a place that the person is only visiting. */
  back?: { href: string; label: string };
};

export function Bars({ place, name, description, roles, counts, back }: Props) {
  const t = useTranslations('shell');
  const pages = usePagesOf()(place, roles, counts);
  const placeId = 'id' in place ? place.id : null;

  useEffect(() => {
    if (placeId) savePreference(lastPlaceCookie, placeId);
  }, [placeId]);

  return (
    <AppBars
      switcher={<Switcher place={place} name={name} description={description} />}
      nav={[
        { items: back ? [{ ...back, icon: <ArrowLeft />, active: false }] : [] },
        { items: pages.filter((page) => !page.manage) },
        { label: t('manage'), items: pages.filter((page) => page.manage) },
      ]}
      userMenu={<AccountMenu />}
      topBarStart={
        <CommandPalette>
          {(close) => (
            <ConsoleSearch
              here={pages.map((page) => ({ ...page, description: name }))}
              program={place.program}
              onLeave={close}
            />
          )}
        </CommandPalette>
      }
      topBarEnd={<NotificationBell />}
    />
  );
}
