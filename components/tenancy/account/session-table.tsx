import { Monitor, Smartphone } from 'lucide-react';
import { userAgentFromString } from 'next/server';
import { useTranslations } from 'next-intl';
import { Badge } from '@/components/ui/badge';
import { RelativeTime } from '@/components/ui/relative-time';
import { Table, TitleCell } from '@/components/ui/table/table';
import type { Outputs } from '@/server/entry/console/types';
import { RevokeSession } from './revoke-session';

/** Rendered on the server, which keeps the user-agent parser out of the browser's bundle. */
export function SessionTable({ sessions }: { sessions: Outputs['account']['sessions'] }) {
  const t = useTranslations('account.sessions');
  const nav = useTranslations('shell.nav');

  const rows = sessions.map((session) => {
    const { browser, os, device } = userAgentFromString(session.userAgent);
    const known = browser.name && os.name && { browser: browser.name, system: os.name };

    return {
      ...session,
      device: known ? t('browserOn', known) : t('unknown'),
      Icon: device.type === 'mobile' ? Smartphone : Monitor,
    };
  });

  return (
    <Table
      label={nav('sessions')}
      rows={rows}
      columns={[
        {
          header: t('device'),
          cell: ({ Icon, device, address }) => (
            <TitleCell
              icon={<Icon aria-hidden className="size-5 shrink-0 text-muted" />}
              title={device}
              subtitle={address}
            />
          ),
        },
        {
          header: t('lastSeen'),
          cell: (row) => <RelativeTime value={row.lastSeenAt} />,
          hideBelow: 'sm',
        },
        {
          header: t('signedIn'),
          cell: (row) => <RelativeTime value={row.createdAt} />,
          hideBelow: 'md',
        },
        {
          header: t('actions'),
          hideHeader: true,
          align: 'end',
          cell: ({ id, current, device, address }) =>
            current ? (
              <Badge tone="success">{t('current')}</Badge>
            ) : (
              <RevokeSession sessionId={id} effect={t('revokeEffect', { device, address })} />
            ),
        },
      ]}
    />
  );
}
