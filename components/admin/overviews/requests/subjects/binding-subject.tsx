import { useTranslations } from 'next-intl';
import { Card } from '@/components/ui/card';
import { DescriptionList } from '@/components/ui/description-list';
import type { SubjectProps } from '@/components/workflow/review/subject';

export function BindingSubject({ request }: SubjectProps) {
  const t = useTranslations('review.binding');
  const merchant = request.snapshot as { mchid: string; name: string; replacesAnother: boolean };

  return (
    <Card
      title={t('title')}
      description={t('description')}
      footer={merchant.replacesAnother && t('replaces')}
    >
      <DescriptionList
        items={[
          { label: t('name'), value: merchant.name },
          { label: t('mchid'), value: merchant.mchid },
        ]}
      />
    </Card>
  );
}
