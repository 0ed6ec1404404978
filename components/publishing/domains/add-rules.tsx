import { useMutation } from '@tanstack/react-query';
import { Ban, Plus } from 'lucide-react';
import { useFormatter, useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { ReviewDialog } from '@/components/ui/form/review-dialog';
import { TextField } from '@/components/ui/form/text-fields';
import type { Outputs } from '@/server/entry/console/types';
import type { domainLists } from '@/server/publishing/domains/vocabulary';
import { DomainsField, Patterns } from './patterns';

type Props = {
  superappId: string;
  list: (typeof domainLists)[number];
  unavailable: string | null;
};

type Preview = Outputs['domainRules']['preview'];

export function AddRules({ superappId, list, unavailable }: Props) {
  const t = useTranslations('domains.rules');
  const trpc = useTRPC();
  const preview = useMutation(trpc.domainRules.preview.mutationOptions());
  const add = useMutation(trpc.domainRules.add.mutationOptions());
  const isBlock = list === 'block';

  return (
    <ReviewDialog
      trigger={
        <Button icon={isBlock ? <Ban /> : <Plus />} unavailable={unavailable}>
          {t(`${list}.action`)}
        </Button>
      }
      title={t(`${list}.action`)}
      description={t(`${list}.description`)}
      tone={isBlock ? 'danger' : undefined}
      defaultValues={{ domains: '', note: '' }}
      onReview={({ domains }) => preview.mutateAsync({ superappId, list, domains })}
      effect={(review) => (
        <div className="flex flex-col gap-2">
          <p className="font-medium text-compact">{t('understood')}</p>
          <Patterns patterns={review.patterns} />
          {isBlock && <BlockEffect preview={review} />}
        </div>
      )}
      confirmLabel={({ patterns }) => t(`${list}.confirm`, { count: patterns.length })}
      onConfirm={(values) => add.mutateAsync({ superappId, list, ...values })}
      success={t(`${list}.done`)}
    >
      {({ fields }) => (
        <>
          <DomainsField field={fields.domains} hint={t(`${list}.hint`)} />
          <TextField
            field={fields.note}
            label={t('note')}
            maxLength={200}
            autoComplete="off"
            optional
          />
        </>
      )}
    </ReviewDialog>
  );
}

function BlockEffect({ preview }: { preview: Preview }) {
  const { affected, affectedLive, examples, allowRules } = preview;
  const t = useTranslations('domains.rules.effect');
  const format = useFormatter();
  const names = format.list(examples);

  return (
    <Callout
      tone={affected + allowRules.length > 0 ? 'warning' : 'neutral'}
      title={t('programs', { affected, affectedLive })}
      className="mt-1"
    >
      {affected > 0 && <p>{t(affected > examples.length ? 'some' : 'all', { names })}</p>}
      {allowRules.length > 0 && <p>{t('allowRules', { rules: format.list(allowRules) })}</p>}
    </Callout>
  );
}
