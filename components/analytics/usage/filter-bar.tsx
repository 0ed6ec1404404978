import { Download } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { parseAsString, useQueryStates } from 'nuqs';
import { RangePicker } from '@/components/core/charts/range-picker';
import { useUnits } from '@/components/core/i18n/use-units';
import type { Report, ReportProps } from '@/components/core/reports/use-report';
import { Button } from '@/components/ui/button';
import { Select } from '@/components/ui/input';
import { paths } from '@/server/core/console-paths';
import { devicePlatforms } from '@/server/core/telemetry/vocabulary';

const parsers = {
  version: parseAsString,
  platform: parseAsString,
  container: parseAsString,
  audience: parseAsString,
};

const width = 'w-40';

type Props = ReportProps & {
  choices?: Report<'filters'>;
  shown?: Report<'overview'>;
  canExport?: boolean;
};

export function FilterBar({ subject, input, choices, shown, canExport }: Props) {
  const t = useTranslations('analytics.filters');
  const units = useUnits();
  const [params, setParams] = useQueryStates(parsers);

  function filter(
    name: 'version' | 'platform' | 'container',
    known: readonly string[] = [],
    label = units.label,
  ) {
    const value = params[name];
    const values = value && !known.includes(value) ? [value, ...known] : known;

    return (
      <Select
        aria-label={t(name)}
        className={width}
        placeholder={t(`all.${name}`)}
        value={value ?? ''}
        options={values.map((one) => ({ value: one, label: label(one) }))}
        onChange={(event) => setParams({ [name]: event.target.value || null })}
      />
    );
  }

  const path =
    'appid' in subject ? paths.program(subject.appid) : paths.superapp(subject.superappId);

  return (
    <div className="flex flex-wrap items-center gap-2">
      <RangePicker shown={shown} />
      {'appid' in subject && filter('version', choices?.versions)}
      {filter('platform', devicePlatforms, units.platform)}
      {filter('container', choices?.containers)}
      <Select
        aria-label={t('audience')}
        className={width}
        placeholder={t('all.audience')}
        value={input.audience ?? ''}
        options={[{ value: 'signed_in', label: t('signedInOnly') }]}
        onChange={(event) => setParams({ audience: event.target.value || null })}
      />

      {canExport && (
        <Button asChild className="sm:ml-auto">
          <a href={`/api/v1${path}/analytics.csv?${new URLSearchParams(input)}`} download>
            <Download />
            {t('export')}
          </a>
        </Button>
      )}
    </div>
  );
}
