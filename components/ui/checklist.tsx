import { Check } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { cn } from './cn';
import { ProgressBar } from './progress-bar';

export type ChecklistItem = {
  title: string;
  description?: ReactNode;
  done: boolean;
  /** Shown until the item is done. */
  action?: ReactNode;
};

export function Checklist({ items }: { items: readonly ChecklistItem[] }) {
  const t = useTranslations('ui');
  const done = items.filter((item) => item.done).length;
  const progress = t('checklist.progress', { done, total: items.length });

  return (
    <div>
      <div className="flex items-center gap-3 pb-1">
        <ProgressBar label={progress} value={done} max={items.length} />
        <span aria-hidden className="shrink-0 text-compact text-muted tabular-nums">
          {progress}
        </span>
      </div>
      <ul className="divide-y">
        {items.map((item) => (
          <li key={item.title} className="flex gap-3 py-3 last:pb-0">
            <span
              role="img"
              aria-label={t(item.done ? 'step.done' : 'step.upcoming')}
              className={cn(
                'grid size-5 shrink-0 place-items-center rounded-full',
                item.done ? 'bg-success text-surface' : 'border border-control border-dashed',
              )}
            >
              {item.done && <Check strokeWidth={3} className="size-3" />}
            </span>
            <div className="flex min-w-0 flex-1 flex-wrap items-center gap-x-4 gap-y-2">
              <div className="min-w-0 flex-1 basis-56">
                <p className={item.done ? 'text-muted' : 'font-medium'}>{item.title}</p>
                {!item.done && <div className="text-compact text-muted">{item.description}</div>}
              </div>
              {!item.done && item.action}
            </div>
          </li>
        ))}
      </ul>
    </div>
  );
}
