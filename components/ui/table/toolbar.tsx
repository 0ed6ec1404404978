'use client';

import { ArrowDownUp, ChevronDown, Download, X } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { Button } from '../button';
import { cn } from '../cn';
import type { Option } from '../input';
import { SearchInput } from '../search-input';
import type { ListControls } from './use-list-state';

/** A function labels the values in the list's definition; a list gives the choices outright. */
type Choices = ((value: never) => string) | readonly Option[];

export type ToolbarProps = {
  list: ListControls;
  /** The search box's placeholder, or false for a list that cannot be searched. */
  search?: string | false;
  /** The filters to show, by name. A `text` filter without options is a text box. */
  filters?: Record<string, { label: string; options?: Choices }>;
  sortLabels?: Record<string, string>;
  exportHref?: string;
  actions?: ReactNode;
};

const chip =
  'relative flex h-8 max-w-full items-center gap-1.5 rounded-lg border border-line-strong bg-raised px-2.5 text-compact shadow-card outline-accent outline-offset-2 hover:bg-subtle has-focus-visible:outline-2';
const activeChip = 'border-accent/40 bg-accent-soft hover:bg-accent-soft';

export function Toolbar({
  list,
  search,
  filters = {},
  sortLabels,
  exportHref,
  actions,
}: ToolbarProps) {
  const t = useTranslations('ui.table');

  return (
    <div className="flex flex-wrap items-center gap-2 in-data-flush:px-4 in-data-flush:pt-3 empty:hidden">
      {search !== false && (
        <SearchInput
          label={search ?? t('search')}
          value={list.typed('search')}
          onSearch={(text) => list.set('search', text)}
          className="w-full sm:w-64"
        />
      )}
      {Object.entries(filters).map(([name, filter]) => (
        <Filter key={name} list={list} name={name} {...filter} />
      ))}
      {list.isFiltered && (
        <Button variant="ghost" icon={<X />} onClick={list.clear}>
          {t('clear')}
        </Button>
      )}
      <div className="flex flex-wrap items-center gap-2 empty:hidden sm:ml-auto">
        {sortLabels && list.sorts.length > 1 && (
          <ChoiceChip
            label={t('sort')}
            icon={<ArrowDownUp aria-hidden className="size-3.5 text-muted" />}
            options={list.sorts.map((value) => ({ value, label: sortLabels[value] ?? value }))}
            value={list.values.sort ?? ''}
            onChange={(sort) => list.set('sort', sort)}
          />
        )}
        {exportHref && <ExportButton href={exportHref} />}
        {actions}
      </div>
    </div>
  );
}

export function ExportButton({ href }: { href: string }) {
  const t = useTranslations('ui.table');

  return (
    <Button asChild icon={<Download />}>
      <a href={href} download>
        {t('export')}
      </a>
    </Button>
  );
}

type FilterProps = { list: ListControls; name: string; label: string; options?: Choices };

function Filter({ list, name, label, options }: FilterProps) {
  const t = useTranslations('ui.table');
  const kind = list.filters[name];
  const value = list.values[name] ?? '';
  const onChange = (next: string) => list.set(name, next);

  if (kind === undefined) throw new Error(`The list's definition has no filter "${name}".`);
  if (kind === 'date') return <DateChip label={label} value={value} onChange={onChange} />;
  if (kind === 'text' && !options) {
    return (
      <SearchInput label={label} value={list.typed(name)} onSearch={onChange} className="w-44" />
    );
  }

  const known = kind === 'text' ? [] : kind;
  const choices =
    typeof options === 'object'
      ? options
      : known.map((own) => ({ value: own, label: options?.(own as never) ?? own }));

  return (
    <ChoiceChip
      label={label}
      options={[{ value: '', label: t('all') }, ...choices]}
      value={value}
      onChange={onChange}
    />
  );
}

type ChipProps = { label: string; value: string; onChange: (value: string) => void };

/** A native select laid invisibly over a chip, which is then only as wide as the chosen option. */
function ChoiceChip(props: ChipProps & { options: readonly Option[]; icon?: ReactNode }) {
  const { label, value, onChange, options, icon } = props;
  const chosen = options.find((option) => option.value === value);

  return (
    <span className={cn(chip, !icon && value && activeChip)}>
      <span aria-hidden className="flex min-w-0 items-center gap-1.5">
        {icon ?? <span className="shrink-0 text-muted">{label}</span>}
        <span className="truncate font-medium">{chosen?.label ?? value}</span>
        <ChevronDown className="size-3.5 shrink-0 text-muted" />
      </span>
      <select
        aria-label={label}
        value={value}
        onChange={(event) => onChange(event.target.value)}
        className="absolute inset-0 w-full cursor-pointer bg-raised opacity-0"
      >
        {!chosen && <option value={value}>{value}</option>}
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
    </span>
  );
}

function DateChip({ label, value, onChange }: ChipProps) {
  // A year being typed passes through 0002 and 0020, which the list drops but the box must keep.
  const [draft, setDraft] = useState<string | null>(null);

  return (
    <label className={cn(chip, value && activeChip)}>
      <span className="text-muted">{label}</span>
      <input
        type="date"
        max="9999-12-31"
        value={draft ?? value}
        onChange={(event) => {
          const date = event.target.value;
          setDraft(date.startsWith('0') ? date : null);
          onChange(date);
        }}
        onBlur={() => setDraft(null)}
        className={cn('h-full outline-none', value ? 'font-medium' : 'text-muted')}
      />
    </label>
  );
}
