import { useTranslations } from 'next-intl';
import { parseAsStringLiteral, useQueryState } from 'nuqs';
import { type ReportProps, useReport } from '@/components/core/reports/use-report';
import { Card } from '@/components/ui/card';
import { Select } from '@/components/ui/input';
import { Loaded } from './loaded';
import { ShareList } from './share-list';
import { useSourceName } from './use-source-name';

const groupings = ['source', 'scene'] as const;
const groupingParser = parseAsStringLiteral(groupings).withDefault('source');

export function SourcesCard(props: ReportProps) {
  const t = useTranslations('analytics.sources');
  const sourceName = useSourceName();
  const [grouping, setGrouping] = useQueryState('by', groupingParser);

  const sceneName = (scene: number | null) =>
    scene === null ? t('notGiven') : t('scene', { scene: String(scene) });

  return (
    <Card
      title={t('title')}
      description={t('hint')}
      actions={
        <Select
          aria-label={t('groupBy')}
          value={grouping}
          options={groupings.map((value) => ({ value, label: t(`by.${value}`) }))}
          onChange={(event) => setGrouping(groupingParser.parse(event.target.value))}
        />
      }
    >
      <Loaded query={useReport('sources', props)}>
        {({ launches, sources, scenes }) => (
          <ShareList
            total={launches}
            items={
              grouping === 'source'
                ? sources.map((row) => ({ name: sourceName(row.source), value: row.launches }))
                : scenes.map((row) => ({ name: sceneName(row.scene), value: row.launches }))
            }
          />
        )}
      </Loaded>
    </Card>
  );
}
