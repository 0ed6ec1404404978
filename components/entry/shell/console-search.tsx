import { skipToken, useQuery } from '@tanstack/react-query';
import { LayoutGrid, Receipt } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { useProfile } from '@/components/tenancy/account/use-profile';
import { ProgramIcon } from '@/components/ui/avatar';
import type { Destination } from '@/components/ui/shell/destinations';
import { PaletteList } from '@/components/ui/shell/palette-list';
import { paths } from '@/server/core/console-paths';
import { iconPath } from '@/server/tenancy/programs/vocabulary';
import type { OpenProgram } from './places';
import { programDestinations } from './program-destinations';
import { usePagesOf } from './use-pages-of';

type Props = { here: readonly Destination[]; program?: OpenProgram; onLeave: () => void };

/** What Ctrl/Cmd-K finds. The pages of the current program and place come first. */
export function ConsoleSearch({ here, program, onLeave }: Props) {
  const t = useTranslations();
  const trpc = useTRPC();
  const [search, setSearch] = useState('');
  const found = useQuery(trpc.account.search.queryOptions(search ? { search } : skipToken));

  const ofProgram = program
    ? programDestinations(t, program).map((page) => ({ ...page, icon: <LayoutGrid /> }))
    : [];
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
    <PaletteList
      pages={[...ofProgram, ...here, ...elsewhere]}
      onSearch={setSearch}
      results={[
        { label: t('shell.nav.programs'), items: programs ?? [] },
        { label: t('shell.nav.teams'), items: teams ?? [] },
        { label: t('shell.nav.orders'), items: orders ?? [] },
      ]}
      loading={found.isFetching}
      error={found.error}
      onLeave={onLeave}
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
