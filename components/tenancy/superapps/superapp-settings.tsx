'use client';

import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Card } from '@/components/ui/card';
import { CopyField } from '@/components/ui/copy';
import { DescriptionList } from '@/components/ui/description-list';
import { FieldRow } from '@/components/ui/form/field';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { NumberField, TextField } from '@/components/ui/form/text-fields';
import { PageHeader } from '@/components/ui/page-header';
import { TimeZoneField } from './time-zone-field';
import { useSuperapp } from './use-superapp';

const megabyte = 2 ** 20;
const limitNames = ['mainPackage', 'gameMainPackage', 'total'] as const;

type Limits = Record<(typeof limitNames)[number], number>;

function convert(limits: Limits, change: (size: number) => number): Limits {
  return Object.fromEntries(limitNames.map((name) => [name, change(limits[name])])) as Limits;
}

const inMegabytes = (bytes: number) => Number((bytes / megabyte).toFixed(3));
const inBytes = (megabytes: number) => Math.round(megabytes * megabyte);

export function SuperappSettings({ superappId }: { superappId: string }) {
  const t = useTranslations('superapps');
  const nav = useTranslations('shell.nav');
  const { name, timeZone, sizeLimits, publicUrl } = useSuperapp(superappId);
  const update = useMutation(useTRPC().superapps.update.mutationOptions());

  const identity = [
    { label: t('settings.id'), value: superappId },
    { label: t('settings.address'), value: publicUrl },
    { label: t('settings.shell'), value: `${publicUrl}/runtime/shell.html` },
  ];

  return (
    <div className="flex max-w-3xl flex-col gap-6">
      <PageHeader title={nav('settings')} />

      <Card title={t('settings.general')}>
        <Form
          guarded
          stored={{ name, timeZone }}
          defaultValues={{ name, timeZone }}
          onSubmit={(values, { changes }) => update.mutateAsync({ superappId, ...changes(values) })}
          success={t('settings.saved')}
        >
          {({ fields }) => (
            <>
              <FieldRow>
                <TextField field={fields.name} label={t('name')} autoComplete="off" required />
                <TimeZoneField field={fields.timeZone} />
              </FieldRow>
              <SubmitButton />
            </>
          )}
        </Form>
      </Card>

      <Card title={t('limits.title')} description={t('limits.description')}>
        <Form
          guarded
          stored={{ sizeLimits }}
          defaultValues={{ sizeLimits: convert(sizeLimits, inMegabytes) }}
          onSubmit={(values, { changes }) =>
            update.mutateAsync({
              superappId,
              ...changes({ sizeLimits: convert(values.sizeLimits, inBytes) }),
            })
          }
          success={t('limits.saved')}
        >
          {({ fields }) => (
            <>
              <div className="grid items-start gap-5 sm:grid-cols-3">
                {limitNames.map((limit) => (
                  <NumberField
                    key={limit}
                    field={fields.sizeLimits.select(limit)}
                    label={t(`limits.${limit}`)}
                    affects={limit === 'total' ? [] : [fields.sizeLimits.select('total')]}
                    unit={t('limits.unit')}
                    required
                  />
                ))}
              </div>
              <SubmitButton>{t('limits.save')}</SubmitButton>
            </>
          )}
        </Form>
      </Card>

      <Card title={t('settings.identity')} description={t('settings.identityHint')}>
        <DescriptionList
          items={identity.map((item) => ({ ...item, value: <CopyField inline {...item} /> }))}
        />
      </Card>
    </div>
  );
}
