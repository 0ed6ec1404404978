import { skipToken, useQuery } from '@tanstack/react-query';
import { Receipt } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useTRPC } from '@/components/trpc/client';
import { ProgramIcon } from '@/components/ui/avatar';
import { CommandPalette } from '@/components/ui/shell/command-palette';
import type { Destination } from '@/components/ui/shell/destinations';
import { paths } from '@/server/console-paths';
import { iconPath } from '@/server/programs/vocabulary';
import { usePagesOf } from './use-pages-of';
import { useProfile } from './use-profile';

/** Ctrl/Cmd-K. The pages of the current place come first. */
export function ConsoleSearch({ here }: { here: readonly Destination[] }) {
  const t = useTranslations('shell.nav');
  const trpc = useTRPC();
  const [search, setSearch] = useState('');
  const found = useQuery(trpc.account.search.queryOptions(search ? { search } : skipToken));

  const elsewhere = useAllPages().filter((page) => !here.some(({ href }) => href === page.href));

  const programs = found.data?.programs.map(({ appid, name, icon }) => ({
    href: paths.program(appid),
    label: name,
    description: appid,
    icon: <ProgramIcon name={name} src={iconPath(icon)} size="xs" />,
  }));

  const teams = found.data?.teams.map(({ id, name }) => ({
    href: paths.team(id),
    label: name,
    icon: <ProgramIcon name={name} size="xs" />,
  }));

  const orders = found.data?.orders.map(({ id, outTradeNo, description }) => ({
    href: paths.order(id),
    label: description,
    description: outTradeNo,
    icon: <Receipt />,
  }));

  return (
    <CommandPalette
      pages={[...here, ...elsewhere]}
      onSearch={setSearch}
      results={[
        { label: t('programs'), items: programs ?? [] },
        { label: t('teams'), items: teams ?? [] },
        { label: t('orders'), items: orders ?? [] },
      ]}
      loading={found.isFetching}
      error={found.error}
    />
  );
}

function useAllPages(): Destination[] {
  const t = useTranslations('shell');
  const { superapps, teams, platformAdmin } = useProfile();
  const pagesOf = usePagesOf();

  const within = (description: string, pages: Destination[]) =>
    pages.map((page) => ({ ...page, description }));

  return [
    ...superapps.flatMap(({ id, name, role }) =>
      within(name, pagesOf({ kind: 'superapp', id }, [role])),
    ),
    ...teams.flatMap(({ id, name, role }) => within(name, pagesOf({ kind: 'team', id }, [role]))),
    ...(platformAdmin ? within(t('platform'), pagesOf({ kind: 'platform' })) : []),
    ...within(t('account'), pagesOf({ kind: 'account' })),
  ];
}
