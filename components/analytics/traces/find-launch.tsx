import { useQueryClient } from '@tanstack/react-query';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useUnits } from '@/components/core/i18n/use-units';
import { useTRPC } from '@/components/core/trpc/client';
import { Card } from '@/components/ui/card';
import { FormError } from '@/components/ui/failure';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { TextField } from '@/components/ui/form/text-fields';
import { DateTime } from '@/components/ui/relative-time';
import { Table } from '@/components/ui/table/table';
import { keptTraceDays } from '@/server/analytics/traces/vocabulary';
import { paths } from '@/server/core/console-paths';
import type { Outputs } from '@/server/entry/console/types';

export function FindLaunch({ appid }: { appid: string }) {
  const t = useTranslations('logs');
  const { label, platform } = useUnits();
  const trpc = useTRPC();
  const client = useQueryClient();
  const router = useRouter();
  const [several, setSeveral] = useState<Outputs['traces']['findLaunches']['items']>();

  async function find({ code }: { code: string }) {
    setSeveral(undefined);
    const { items } = await client.fetchQuery(
      trpc.traces.findLaunches.queryOptions({ appid, code }, { staleTime: 0 }),
    );

    const [first] = items;
    const unknown = t('find.unknown', { days: keptTraceDays });
    if (!first) throw new FormError(unknown, { code: unknown });

    if (items.length > 1) setSeveral(items);
    else router.push(paths.launch(appid, first.launchId));
  }

  return (
    <Card title={t('find.title')} description={t('find.hint')}>
      <div className="grid grid-cols-1 gap-4">
        <Form defaultValues={{ code: '' }} onSubmit={find}>
          {({ fields }) => (
            <div className="flex items-start gap-2">
              <TextField
                field={fields.code}
                label={t('supportCode')}
                placeholder="3F2A-91BC-77D0"
                className="min-w-0 basis-80"
                autoComplete="off"
                mono
                required
              />
              <SubmitButton className="mt-6.5 h-9">{t('find.action')}</SubmitButton>
            </div>
          )}
        </Form>

        {several && (
          <Table
            label={t('find.several')}
            rows={several}
            rowHref={({ launchId }) => paths.launch(appid, launchId)}
            columns={[
              { header: t('find.several'), cell: ({ at }) => <DateTime value={at} /> },
              {
                header: t('origin'),
                cell: (row) => `${label(row.version)} · ${platform(row.platform)}`,
              },
              { header: t('sender'), cell: (row) => t(row.signedIn ? 'signedIn' : 'anonymous') },
            ]}
          />
        )}
      </div>
    </Card>
  );
}
