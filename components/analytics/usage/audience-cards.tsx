import { useTranslations } from 'next-intl';
import { useUnits } from '@/components/core/i18n/use-units';
import { type ReportProps, useReport } from '@/components/core/reports/use-report';
import { Card } from '@/components/ui/card';
import { Loaded } from './loaded';
import { ShareList } from './share-list';

export function TopPagesCard(props: ReportProps) {
  const t = useTranslations('analytics.audience');
  const { label } = useUnits();

  return (
    <Card title={t('pages')} description={t('pagesHint')}>
      <Loaded query={useReport('pages', props)}>
        {(pages) => (
          <ShareList
            items={pages.map(({ path, views }) => ({ name: label(path), value: views }))}
            total={pages[0]?.allViews}
          />
        )}
      </Loaded>
    </Card>
  );
}

export function SpreadCards(props: ReportProps) {
  const t = useTranslations('analytics.audience');
  const { label, platform } = useUnits();
  const query = useReport('spread', props);

  return (['containers', 'platforms'] as const).map((dimension) => (
    <Card key={dimension} title={t(dimension)} description={t(`${dimension}Hint`)}>
      <Loaded query={query}>
        {(spread) => (
          <ShareList
            items={spread[dimension].map(({ name, devices }) => ({
              name: dimension === 'platforms' ? platform(name) : label(name),
              value: devices,
            }))}
          />
        )}
      </Loaded>
    </Card>
  ));
}
