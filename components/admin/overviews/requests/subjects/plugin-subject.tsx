import { getTranslations } from 'next-intl/server';
import { loadEntry } from '@/components/publishing/plugins/directory-page';
import { EntryFacts } from '@/components/publishing/plugins/entry-facts';
import { Card } from '@/components/ui/card';
import type { SubjectProps } from '@/components/workflow/review/subject';

export async function PluginSubject({ request }: SubjectProps) {
  const t = await getTranslations('plugins');
  const entry = await loadEntry(request.team.id, String(request.snapshot?.pluginId));

  return (
    <Card title={entry.name} description={t('askedHint')}>
      <EntryFacts entry={entry} />
    </Card>
  );
}
