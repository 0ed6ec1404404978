import { useMutation, useQuery } from '@tanstack/react-query';
import { Users } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { teamTermsList } from '@/components/commerce/payments/lists';
import { useRate } from '@/components/core/i18n/use-money';
import { useTRPC } from '@/components/core/trpc/client';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { CheckboxField } from '@/components/ui/form/choice-fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { DataTable } from '@/components/ui/table/data-table';
import { TitleCell } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import type { Outputs } from '@/server/entry/console/types';
import { TermsFields, termsValues, useTermsOf } from './terms-fields';
import { useManageRefusal, usePaymentSettings } from './use-payment-settings';

type TeamTerms = Outputs['payments']['teamTerms']['items'][number];

export function TeamTermsTable({ superappId }: { superappId: string }) {
  const t = useTranslations('payments.terms');
  const rate = useRate();
  const list = useListState(teamTermsList);
  const query = useQuery(useTRPC().payments.teamTerms.queryOptions({ superappId, ...list.input }));
  const usual = <span className="text-muted">{t('default')}</span>;

  return (
    <Section title={t('teams')} description={t('teamsDescription')}>
      <DataTable
        label={t('teams')}
        list={list}
        query={query}
        search={t('search')}
        empty={<EmptyState icon={<Users />} title={t('noTeams')} />}
        columns={[
          { header: t('team'), cell: (team) => <TitleCell title={team.name} /> },
          {
            header: t('currencies'),
            hideBelow: 'md',
            cell: (team) => team.currencies?.join(', ') ?? usual,
          },
          ...(['virtualRate', 'standardRate'] as const).map((name) => ({
            header: t(name),
            hideBelow: 'sm' as const,
            cell: ({ [name]: own }: TeamTerms) => (own === null ? usual : rate(own)),
          })),
          {
            header: t('review'),
            cell: (team) =>
              team.itemsExempt ? <Badge tone="info">{t('exempt')}</Badge> : t('reviewed'),
          },
          {
            header: t('edit'),
            hideHeader: true,
            cell: (team) => <EditTerms superappId={superappId} team={team} />,
          },
        ]}
      />
    </Section>
  );
}

function EditTerms({ superappId, team }: { superappId: string; team: TeamTerms }) {
  const t = useTranslations('payments.terms');
  const settings = usePaymentSettings(superappId);
  const refusal = useManageRefusal(superappId);
  const termsOf = useTermsOf();
  const update = useMutation(useTRPC().payments.updateTeamTerms.mutationOptions());
  const title = t('editFor', { name: team.name });

  return (
    <FormDialog
      trigger={
        <Button size="sm" aria-label={title} unavailable={refusal}>
          {t('edit')}
        </Button>
      }
      title={title}
      description={t('editDescription')}
      stored={{ ...team, itemsExempt: !!team.itemsExempt }}
      defaultValues={{ ...termsValues(team), itemsExempt: !!team.itemsExempt }}
      onSubmit={({ itemsExempt, ...values }, { changes }) =>
        update.mutateAsync({ teamId: team.id, ...changes({ itemsExempt, ...termsOf(values) }) })
      }
      success={t('saved')}
    >
      {({ fields }) => (
        <>
          <TermsFields fields={fields} inherited={termsValues(settings)} />
          <CheckboxField
            field={fields.itemsExempt}
            label={t('exemptLabel')}
            hint={t('exemptHint')}
          />
        </>
      )}
    </FormDialog>
  );
}
