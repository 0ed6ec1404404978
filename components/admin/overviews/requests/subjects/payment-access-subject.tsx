import { useTranslations } from 'next-intl';
import { useRate } from '@/components/core/i18n/use-money';
import { Card } from '@/components/ui/card';
import { DescriptionList } from '@/components/ui/description-list';
import type { SubjectProps } from '@/components/workflow/review/subject';

export function PaymentAccessSubject({ request }: SubjectProps) {
  const t = useTranslations('review.paymentAccess');
  const percent = useRate();
  const { type, rate, currencies } = request.snapshot as {
    type: string;
    rate: number;
    currencies: string[];
  };

  return (
    <Card title={t('title', { type })}>
      <DescriptionList
        items={[
          { label: t('rate'), value: percent(rate) },
          { label: t('currencies'), value: currencies.join(', ') },
        ]}
      />
    </Card>
  );
}
