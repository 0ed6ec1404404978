import { ChevronRight } from 'lucide-react';
import { useFormatter, useTranslations } from 'next-intl';
import { useState } from 'react';
import { Badge } from '@/components/ui/badge';
import { CodeBlock } from '@/components/ui/code-block';
import type { ApiOperation, Schema } from '@/server/entry/console/types';
import { curlFor, parametersIn, typeText } from './schema-text';

/** A route, or without `method` an event that Atrium sends. */
export type Entry = { method?: string; path: string; operation: ApiOperation };

const tones = { GET: 'info', DELETE: 'danger' } as const;

export function ApiEntry({ entry, base }: { entry: Entry; base: string }) {
  const { method, path, operation } = entry;
  const [isOpen, setOpen] = useState(false);

  return (
    <details className="group" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary className="flex cursor-pointer list-none items-center gap-3 px-4 py-2.5 hover:bg-canvas">
        <ChevronRight
          aria-hidden
          className="size-4 shrink-0 text-muted transition-transform group-open:rotate-90"
        />
        {method && (
          <span className="w-16 shrink-0">
            <Badge tone={tones[method as keyof typeof tones] ?? 'success'}>{method}</Badge>
          </span>
        )}
        <span className="flex min-w-0 flex-1 justify-between gap-x-3 text-compact max-md:flex-col">
          <code className="wrap-anywhere">{path}</code>
          <span className="text-muted md:text-right">{operation.summary}</span>
        </span>
      </summary>

      {isOpen && <EntryDetail {...entry} base={base} />}
    </details>
  );
}

function EntryDetail({ method, path, operation, base }: Entry & { base: string }) {
  const t = useTranslations('reference');
  const words = useTranslations('roles');
  const format = useFormatter();

  const [status, response] = Object.entries(operation.responses)[0] ?? [];
  const [replyType, reply] =
    Object.entries((response && 'content' in response && response.content) || {})[0] ?? [];
  const [bodyType, body] = Object.entries(operation.requestBody?.content ?? {})[0] ?? [];

  const scope = operation.security[0]?.token[0];
  const roles = operation['x-roles']?.map((role) => words(`names.${role}`));
  const block = (title: string, schema?: Schema, type?: string) =>
    schema && (
      <CodeBlock title={title} code={schema.format === 'binary' ? `${type}` : typeText(schema)} />
    );

  return (
    <div className="flex flex-col gap-3 px-4 pt-1 pb-4">
      {scope && (
        <p className="text-compact text-muted">
          {t('scope', { scope })} {roles && t('roles', { roles: format.list(roles) })}
        </p>
      )}
      {method && <CodeBlock title={t('example')} code={curlFor(base, method, path, operation)} />}
      {block(t('query'), parametersIn(operation, 'query'))}
      {block(t('body'), body?.schema, bodyType)}
      {block(t('reply', { status: status ?? '' }), reply?.schema, replyType)}
    </div>
  );
}
