import { useTranslations } from 'next-intl';
import { useMoney } from '@/components/core/i18n/use-money';
import { useReaderText } from '@/components/core/i18n/use-reader-text';
import { Badge } from '@/components/ui/badge';
import { Callout } from '@/components/ui/callout';
import { RadioCards } from '@/components/ui/radio-cards';
import { Table, TitleCell } from '@/components/ui/table/table';
import { decimalMarks, splitReadings } from '@/server/commerce/items/vocabulary';
import type { Outputs } from '@/server/entry/console/types';

type Preview = Outputs['items']['previewImport'];

export type ImportQuestion = NonNullable<Preview['question']>;

type ChoiceProps = {
  question: ImportQuestion;
  value: string | undefined;
  onAnswer: (value: string) => void;
};

/** What the file alone does not tell. Nothing is chosen beforehand, since that would be a guess. */
export function ImportChoice({ question, value, onAnswer }: ChoiceProps) {
  const t = useTranslations('items.import');

  /** Written alone, `1.200` is as ambiguous as the cell that is being asked about. */
  function describeReading(amount: string) {
    const low = Math.floor(Number(amount));
    if (low === Number(amount)) return t('readAs', { amount: String(low) });
    return t('readAsFraction', { amount, low: String(low), high: String(low + 1) });
  }

  function describe() {
    if (question.about === 'encoding') {
      return {
        label: t('encoding'),
        options: question.samples.map(({ encoding, text }) => ({
          value: encoding,
          label: text,
          description: encoding,
        })),
      };
    }

    if (question.about === 'splitPrice') {
      return {
        label: t('splitPrice', { text: question.readings.joined, line: question.line }),
        options: splitReadings.map((reading) => ({
          value: reading,
          label: t('priceIs', { price: question.readings[reading] }),
          description: t(`splits.${reading}`),
        })),
      };
    }

    return {
      label: t('decimalMark', { text: question.text, line: question.line }),
      options: decimalMarks.map((mark) => ({
        value: mark,
        label: t(`marks.${mark}`),
        description: describeReading(question.readings[mark]),
      })),
    };
  }

  const {
    label,
    options,
  }: { label: string; options: { value: string; label: string; description: string }[] } =
    describe();

  return (
    <div className="wrap-anywhere grid gap-2">
      <p className="font-medium">{label}</p>
      <RadioCards label={label} options={options} value={value} onChange={onAnswer} />
    </div>
  );
}

const tones = { create: 'success', update: 'info', none: 'neutral', error: 'danger' } as const;
const maxShown = 200;

export function ImportPreview({ preview: { rows, ignoredColumns } }: { preview: Preview }) {
  const t = useTranslations('items');
  const money = useMoney();
  const readerText = useReaderText();

  const count = (action: keyof typeof tones) => rows.filter((row) => row.action === action).length;
  const errors = rows.filter((row) => row.problem);
  const shown = [...errors, ...rows.filter((row) => !row.problem).slice(0, maxShown)];

  function priceOf({ item, before }: Preview['rows'][number]) {
    if (!item) return null;

    const prices = [before ?? item, item].map(({ price, currency }) => money(price, currency));
    return [...new Set(prices)].join(' → ');
  }

  return (
    <>
      <Callout role="status" tone={errors.length > 0 ? 'danger' : 'info'}>
        <p>
          {errors.length > 0
            ? t('import.errors', { count: errors.length })
            : t('import.plan', {
                created: count('create'),
                updated: count('update'),
                unchanged: count('none'),
              })}
        </p>
        {ignoredColumns.length > 0 && (
          <p>{t('import.ignored', { names: ignoredColumns.join(', ') })}</p>
        )}
        {shown.length < rows.length && (
          <p>{t('import.more', { count: rows.length - shown.length })}</p>
        )}
      </Callout>

      <Table
        label={t('import.preview')}
        rows={shown}
        rowKey={(row) => String(row.line)}
        columns={[
          {
            header: t('item'),
            cell: (row) => <TitleCell title={row.name} subtitle={row.productId} />,
          },
          { header: t('import.line'), cell: (row) => row.line },
          { header: t('price'), align: 'end', className: 'tabular-nums', cell: priceOf },
          {
            header: t('import.result'),
            folds: true,
            cell: ({ action, problem }) =>
              problem ? (
                <span className="wrap-anywhere block text-danger sm:min-w-44">
                  {readerText(problem)}
                </span>
              ) : (
                <Badge tone={tones[action]}>{t(`import.actions.${action}`)}</Badge>
              ),
          },
        ]}
      />
    </>
  );
}
