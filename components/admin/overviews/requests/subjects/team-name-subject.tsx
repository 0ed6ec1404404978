import { useTranslations } from 'next-intl';
import { Card } from '@/components/ui/card';
import { DescriptionList } from '@/components/ui/description-list';
import type { SubjectProps } from '@/components/workflow/review/subject';
import { proposalIn } from '@/server/workflow/review/vocabulary';

export function TeamNameSubject({ request }: SubjectProps) {
  const t = useTranslations('review');
  const { before, after } = proposalIn<{ name: string }>(request);

  return (
    <Card title={t('types.team_name.name')} description={t('proposal.nameHint')}>
      <DescriptionList
        items={[
          { label: t('proposal.before'), value: before.name },
          { label: t('proposal.after'), value: after.name },
        ]}
      />
    </Card>
  );
}
