import type { ReactNode } from 'react';
import { cn } from './cn';

type Props = {
  title: ReactNode;
  description?: ReactNode;
  icon?: ReactNode;
  action?: ReactNode;
  /** `h1` when it is all that the page holds. */
  titleAs?: 'p' | 'h1';
  className?: string;
};

export function EmptyState({ title, description, icon, action, titleAs, className }: Props) {
  const Title = titleAs ?? 'p';

  return (
    <div className={cn('flex flex-col items-center px-6 py-12 text-center', className)}>
      {icon && (
        <span className="mb-4 grid size-11 place-items-center rounded-xl border bg-raised text-muted shadow-card ring-4 ring-subtle *:size-5">
          {icon}
        </span>
      )}
      <Title className="font-semibold text-base tracking-tight">{title}</Title>
      {description && <div className="mt-1 max-w-sm text-balance text-muted">{description}</div>}
      {action && <div className="mt-5 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}
