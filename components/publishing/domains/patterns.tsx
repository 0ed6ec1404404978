import { useTranslations } from 'next-intl';
import type { FormField } from '@/components/ui/form/form-state';
import { TextareaField } from '@/components/ui/form/text-fields';
import { ScrollArea } from '@/components/ui/scroll-area';

/** Domains as they are stored, side by side. A long list scrolls. */
export function Patterns({ patterns }: { patterns: readonly string[] }) {
  return (
    <ScrollArea className="max-h-36">
      <ul className="flex flex-wrap gap-1">
        {patterns.map((pattern) => (
          <li
            key={pattern}
            className="wrap-anywhere rounded-md border bg-surface px-1.5 py-0.5 font-mono text-xs"
          >
            {pattern}
          </li>
        ))}
      </ul>
    </ScrollArea>
  );
}

export function DomainsField({ field, hint }: { field: FormField<string>; hint: string }) {
  const t = useTranslations('domains');

  return (
    <TextareaField
      field={field}
      label={t('title')}
      hint={hint}
      autoCapitalize="none"
      spellCheck={false}
      required
      mono
    />
  );
}
