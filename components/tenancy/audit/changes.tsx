import { ArrowRight } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { cn } from '@/components/ui/cn';
import { Table } from '@/components/ui/table/table';
import type { AuditEntry } from './audit-list';
import { FieldName, FieldValue } from './field-words';
import { type Change, listChanges } from './list-changes';

/** The entry's main change, on one line. */
export function ChangeSummary({ entry }: { entry: AuditEntry }) {
  const t = useTranslations('audit');
  const [first, ...others] = listChanges(entry);
  if (!first) return null;

  const { field, before, after } = first;
  const isReplaced = before !== undefined && after !== undefined;
  const side = (name: 'before' | 'after') =>
    first[name] !== undefined && (
      <span className={cn('max-w-36 truncate', !isReplaced && 'xl:max-w-72')}>
        <FieldValue field={field} value={first[name]} currency={entry[name]?.currency} />
      </span>
    );

  return (
    <span className="flex items-center gap-1.5 whitespace-nowrap">
      <span className="text-muted">
        <FieldName field={field} />
      </span>
      {side('before')}
      {isReplaced && (
        <ArrowRight role="img" aria-label={t('after')} className="size-3 shrink-0 text-muted" />
      )}
      {side('after')}
      {others.length > 0 && (
        <span className="text-muted text-xs">{t('more', { count: others.length })}</span>
      )}
    </span>
  );
}

export function ChangeTable({ entry }: { entry: AuditEntry }) {
  const t = useTranslations('audit');
  const changes = listChanges(entry);
  if (changes.length === 0) return null;

  const side = (name: 'before' | 'after') => ({
    header: t(name),
    cell: (change: Change) => (
      <FieldValue field={change.field} value={change[name]} currency={entry[name]?.currency} />
    ),
    className: 'wrap-anywhere w-[37%] whitespace-pre-line',
  });

  return (
    <Table
      label={t('change')}
      rows={changes}
      rowKey={(change) => change.field}
      columns={[
        {
          header: t('field'),
          cell: (change) => <FieldName field={change.field} />,
          className: 'min-w-20 text-muted',
        },
        side('before'),
        side('after'),
      ]}
    />
  );
}
