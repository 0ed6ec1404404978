import { useTranslations } from 'next-intl';
import { Card } from '@/components/ui/card';
import { DescriptionList } from '@/components/ui/description-list';
import type { SubjectProps } from '@/components/workflow/review/subject';

export function TeamSubject({ request: { team, requestedBy } }: SubjectProps) {
  const t = useTranslations('review.team');

  return (
    <Card title={t('title')} description={t('description')}>
      <DescriptionList
        items={[
          { label: t('name'), value: team.name },
          { label: t('applicant'), value: requestedBy?.name },
          { label: t('email'), value: requestedBy?.email },
        ]}
      />
    </Card>
  );
}
