import { useTranslations } from 'next-intl';
import { Card } from '@/components/ui/card';
import type { SubjectProps } from './subject';

export function ApiSubject({ request }: SubjectProps) {
  const t = useTranslations('apis');
  const { api, description } = request.snapshot as { api: string; description: string };

  return (
    <Card title={t('asked')} description={description}>
      <code className="wrap-anywhere font-mono">{api}</code>
    </Card>
  );
}
