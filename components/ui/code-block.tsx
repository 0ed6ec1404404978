'use client';

import { Tabs } from 'radix-ui';
import { useState } from 'react';
import { cn } from './cn';
import { CopyButton } from './copy';
import { ScrollArea } from './scroll-area';

export type Snippet = { label: string; code: string };

type Props = { className?: string } & (
  | { code: string; title?: string; wraps?: boolean }
  | { snippets: readonly Snippet[] }
);

const frame = 'min-w-0 overflow-clip rounded-lg border bg-canvas';
const bar = 'flex h-9 items-center justify-between gap-2 border-b pr-1';

export function CodeBlock({ className, ...props }: Props) {
  if ('snippets' in props) return <Snippets snippets={props.snippets} className={className} />;

  const { code, title, wraps } = props;
  if (!title) {
    return (
      <div className={cn(frame, 'flex items-start', className)}>
        <Code code={code} wraps={wraps} />
        <CopyButton value={code} className="m-2" />
      </div>
    );
  }

  return (
    <div className={cn(frame, className)}>
      <div className={bar}>
        <span className="truncate pl-3 font-medium text-muted text-xs">{title}</span>
        <CopyButton value={code} label={title} />
      </div>
      <Code code={code} wraps={wraps} />
    </div>
  );
}

function Snippets({ snippets, className }: { snippets: readonly Snippet[]; className?: string }) {
  const [chosen, setChosen] = useState(0);
  const current = snippets[chosen];

  return (
    <Tabs.Root
      value={String(chosen)}
      onValueChange={(value) => setChosen(Number(value))}
      className={cn(frame, className)}
    >
      <div className={bar}>
        <Tabs.List className="flex h-full overflow-x-auto [scrollbar-width:none]">
          {snippets.map(({ label }, index) => (
            <Tabs.Trigger
              key={label}
              value={String(index)}
              className="shrink-0 border-transparent border-b-2 px-3 font-medium text-muted text-xs -outline-offset-2 hover:text-ink aria-selected:border-accent aria-selected:text-ink"
            >
              {label}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {current && <CopyButton value={current.code} label={current.label} />}
      </div>
      {snippets.map(({ label, code }, index) => (
        <Tabs.Content key={label} value={String(index)} className="-outline-offset-2">
          <Code code={code} />
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}

function Code({ code, wraps }: { code: string; wraps?: boolean }) {
  return (
    <ScrollArea className="max-h-96 min-w-0 flex-1">
      <pre className={cn('p-3 text-xs/5', wraps ? 'whitespace-pre-wrap break-all' : 'w-max')}>
        <code>{code}</code>
      </pre>
    </ScrollArea>
  );
}
