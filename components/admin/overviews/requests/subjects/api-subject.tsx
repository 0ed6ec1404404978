import { useTranslations } from 'next-intl';
import { useApiDescription } from '@/components/publishing/apis/api-cells';
import { Card } from '@/components/ui/card';
import { DescriptionList } from '@/components/ui/description-list';
import type { SubjectProps } from '@/components/workflow/review/subject';

export function ApiSubject({ request }: SubjectProps) {
  const t = useTranslations('apis');
  const describe = useApiDescription();
  const { api, description } = request.snapshot as { api: string; description: string };

  return (
    <Card title={t('asked')} description={t('askedHint')}>
      <DescriptionList
        items={[
          { label: t('api'), value: <code className="font-medium">{api}</code> },
          { label: t('purpose'), value: describe({ name: api, description }) },
        ]}
      />
    </Card>
  );
}
