import { FileArchive, Folder, FolderUp } from 'lucide-react';
import { useLocale, useTranslations } from 'next-intl';
import { type ChangeEvent, type DragEvent, useEffect, useRef, useState } from 'react';
import { Button } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { Field, useField } from '@/components/ui/form/field';
import type { FormField } from '@/components/ui/form/form-state';
import { formatBytes } from '@/components/ui/format-bytes';
import { Spinner } from '@/components/ui/spinner';
import { MB, maxEntries, maxInflatedBytes } from '@/toolchain/limits';
import { maxArchiveBytes } from '@/toolchain/report';
import { readDrop } from './read-drop';
import { pickedFolder, problemWith, type Source, zipSource } from './source';

const limits = {
  zipLimit: maxArchiveBytes / MB,
  folderLimit: maxInflatedBytes / MB,
  fileLimit: maxEntries,
};

type Props = {
  field: FormField<string>;
  source: Source | null;
  onChange: (source: Source) => void;
  disabled: boolean;
};

export function SourceField({ field, source, onChange, disabled }: Props) {
  const t = useTranslations('versions.upload');
  const zipInput = useRef<HTMLInputElement>(null);
  const folderInput = useRef<HTMLInputElement>(null);
  const [drop, setDrop] = useState<'over' | 'reading' | 'failed' | null>(null);

  const problem = source && problemWith(source);
  const problemText = problem ? t(`problems.${problem}`, limits) : undefined;
  const { setValue, frame, control } = useField({ field, label: t('source') });

  usePreventStrayDrops();

  function choose(chosen: Source | null) {
    setDrop(null);
    if (!chosen) return;

    onChange(chosen);
    setValue(chosen.name);
  }

  function pick({ target }: ChangeEvent<HTMLInputElement>) {
    const files = Array.from(target.files ?? []);
    // Otherwise the same file, once corrected, could not be chosen again.
    target.value = '';

    if (files[0]) choose(target.webkitdirectory ? pickedFolder(files) : zipSource(files[0]));
  }

  function receive(event: DragEvent) {
    setDrop('reading');
    readDrop(event.dataTransfer).then(choose, () => setDrop('failed'));
  }

  const dropping = !disabled && {
    onDragOver: () => setDrop('over'),
    onDragLeave: () => setDrop(null),
    onDrop: receive,
  };

  return (
    <Field
      {...frame}
      error={drop === 'failed' ? t('dropFailed') : (problemText ?? frame.error)}
      group
    >
      <fieldset
        {...dropping}
        aria-label={t('source')}
        aria-describedby={control['aria-describedby']}
        disabled={disabled}
        className={cn(
          'flex min-w-0 flex-col items-center gap-3 rounded-xl border border-control border-dashed bg-canvas px-4 py-6 text-center transition-colors',
          drop === 'over' && 'border-accent bg-accent-soft',
        )}
      >
        <div role="status" className="wrap-anywhere grid justify-items-center gap-0.5">
          <Summary source={source} isReading={drop === 'reading'} />
        </div>
        <div className="flex flex-wrap justify-center gap-2">
          <Button onClick={() => zipInput.current?.click()}>{t('chooseZip')}</Button>
          <Button onClick={() => folderInput.current?.click()}>{t('chooseFolder')}</Button>
        </div>
        <input ref={zipInput} type="file" accept=".zip,application/zip" hidden onChange={pick} />
        <input ref={folderInput} type="file" {...{ webkitdirectory: '' }} hidden onChange={pick} />
      </fieldset>
    </Field>
  );
}

/** Lets the field take drops, and keeps a near miss from opening the file in place of the page. */
function usePreventStrayDrops() {
  useEffect(() => {
    const listening = new AbortController();

    function prevent(event: globalThis.DragEvent) {
      if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
    }

    window.addEventListener('dragover', prevent, { signal: listening.signal });
    window.addEventListener('drop', prevent, { signal: listening.signal });
    return () => listening.abort();
  }, []);
}

function Summary({ source, isReading }: { source: Source | null; isReading: boolean }) {
  const t = useTranslations('versions.upload');
  const locale = useLocale();

  if (!source || isReading) {
    return (
      <>
        {isReading ? (
          <Spinner className="mb-1.5 size-6" />
        ) : (
          <FolderUp aria-hidden className="mb-1.5 text-muted" />
        )}
        <p className="font-medium">{t(isReading ? 'reading' : 'drop')}</p>
        <p className="text-compact text-muted">{t('dropHint', limits)}</p>
      </>
    );
  }

  const isFolder = source.kind === 'folder';
  const Icon = isFolder ? Folder : FileArchive;
  const size = formatBytes(source.size, locale);

  return (
    <>
      <Icon aria-hidden className="mb-1.5 text-accent" />
      <p className="font-medium">{source.name}</p>
      <p className="text-compact text-muted">
        {isFolder ? t('folderSummary', { count: source.files.length, size }) : size}
      </p>
      {isFolder && source.withoutNodeModules && (
        <p className="text-compact text-warning">{t('withoutNodeModules')}</p>
      )}
    </>
  );
}
