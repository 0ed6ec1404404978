'use client';

import { Search } from 'lucide-react';
import { useEffect, useEffectEvent, useState } from 'react';
import { cn } from './cn';
import { Input } from './input';

const pause = 250;

type Props = { label: string; value: string; onSearch: (text: string) => void; className?: string };

/** Reports its text after a pause in typing, and never half-composed Pinyin. */
export function SearchInput({ label, value, onSearch, className }: Props) {
  const [draft, setDraft] = useState<string | null>(null);
  const [composing, setComposing] = useState(false);
  const report = useEffectEvent(onSearch);

  // Once reported, the text belongs to `value` again, which a link or a reset may change.
  if (draft === value) setDraft(null);

  useEffect(() => {
    if (draft === null || composing) return;
    const timer = setTimeout(() => report(draft), pause);
    return () => clearTimeout(timer);
  }, [draft, composing]);

  return (
    <span className={cn('relative block', className)}>
      <Search
        aria-hidden
        className="pointer-events-none absolute top-1/2 left-2.5 size-4 -translate-y-1/2 text-muted"
      />
      <Input
        type="search"
        aria-label={label}
        placeholder={label}
        maxLength={200}
        value={draft ?? value}
        onChange={(event) => setDraft(event.target.value)}
        onCompositionStart={() => setComposing(true)}
        onCompositionEnd={() => setComposing(false)}
        className="h-8 pl-8"
      />
    </span>
  );
}
