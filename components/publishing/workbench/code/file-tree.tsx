import { ChevronRight } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useMemo, useState } from 'react';
import { cn } from '@/components/ui/cn';
import { buildTree, type Folder, type ListedFile } from './build-tree';

type Choice = { current: string | undefined; onOpen(path: string): void };

/** With more files than this, folders start closed. Only what is open is ever drawn. */
const openUpTo = 60;
const entriesAtOnce = 100;

const marks = {
  added: ['+', 'text-success'],
  changed: ['~', 'text-info'],
  removed: ['−', 'text-danger'],
};
const row =
  'flex min-h-6 w-full items-center gap-1 rounded-md px-1.5 text-left -outline-offset-2 hover:bg-subtle';

export function FileTree({ files, ...choice }: Choice & { files: ListedFile[] }) {
  const t = useTranslations('workbench.code');
  const root = useMemo(() => buildTree(files), [files]);

  return (
    <nav aria-label={t('files')} className="max-h-60 overflow-y-auto text-compact lg:max-h-[34rem]">
      <Entries folder={root} startsOpen={files.length <= openUpTo} {...choice} />
    </nav>
  );
}

type FolderProps = Choice & { folder: Folder; startsOpen: boolean };

function Entries({ folder, ...rest }: FolderProps) {
  const t = useTranslations('workbench.code');
  const [limit, setLimit] = useState(entriesAtOnce);
  const { current, onOpen } = rest;

  const all = folder.entries;
  const leadsToCurrent = ({ path }: { path: string }) =>
    path.endsWith('/') ? current?.startsWith(path) : path === current;
  const entries = all.filter((entry, index) => index < limit || leadsToCurrent(entry));

  return (
    <ul>
      {entries.map((entry) => {
        const name = entry.path.slice(folder.path.length).replace(/\/$/, '');
        if ('entries' in entry)
          return <Branch key={entry.path} name={name} folder={entry} {...rest} />;

        const [mark, colour] = entry.change === 'same' ? [] : marks[entry.change];
        return (
          <li key={entry.path}>
            <button
              type="button"
              title={entry.path}
              aria-current={entry.path === current || undefined}
              onClick={() => onOpen(entry.path)}
              className={cn(row, 'aria-[current]:bg-selected', !entry.packed && 'text-muted')}
            >
              <span
                aria-hidden
                className={cn('w-3.5 shrink-0 text-center font-mono font-semibold', colour)}
              >
                {mark}
              </span>
              <span className="truncate">{name}</span>
              <span className="sr-only">{t(`changes.${entry.change}`)}</span>
            </button>
          </li>
        );
      })}
      {all.length > entries.length && (
        <li>
          <button
            type="button"
            className={cn(row, 'text-accent')}
            onClick={() => setLimit(limit + entriesAtOnce)}
          >
            {t('more', { count: all.length - entries.length })}
          </button>
        </li>
      )}
    </ul>
  );
}

function Branch({ name, ...props }: FolderProps & { name: string }) {
  const { folder, startsOpen, current } = props;
  const holdsCurrent = current?.startsWith(folder.path) ?? false;
  const [chosen, setChosen] = useState<{ isOpen: boolean; at?: string }>();

  // A folder that was closed opens again when the keyboard moves to a file in it.
  const isOverruled = holdsCurrent && chosen?.at !== current;
  const isOpen = isOverruled || (chosen?.isOpen ?? startsOpen);

  return (
    <li>
      <button
        type="button"
        aria-expanded={isOpen}
        onClick={() => setChosen({ isOpen: !isOpen, at: current })}
        className={row}
      >
        <ChevronRight
          aria-hidden
          className={cn('size-3.5 shrink-0 text-muted', isOpen && 'rotate-90')}
        />
        <span className="truncate">{name}</span>
        {!isOpen && <span className="ml-auto text-muted text-xs tabular-nums">{folder.count}</span>}
      </button>
      {isOpen && (
        <div className="ml-3 border-l">
          <Entries {...props} />
        </div>
      )}
    </li>
  );
}
