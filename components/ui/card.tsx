import type { ReactNode } from 'react';
import { cn } from './cn';

type HeadingProps = { title?: ReactNode; description?: ReactNode; actions?: ReactNode };
type SectionProps = HeadingProps & { id?: string; className?: string; children?: ReactNode };

function Heading({ title, description, actions, className }: HeadingProps & { className: string }) {
  if (!title && !description && !actions) return null;

  return (
    <div className={cn('flex flex-wrap items-center justify-between gap-x-4 gap-y-3', className)}>
      <div className="wrap-anywhere min-w-0 flex-1 basis-48">
        {title && <h2 className="font-semibold tracking-tight">{title}</h2>}
        {description && (
          <div className="mt-0.5 max-w-2xl text-compact text-muted">{description}</div>
        )}
      </div>
      {actions && <div className="flex flex-wrap items-center gap-2 text-sm">{actions}</div>}
    </div>
  );
}

/** A titled part of a page with no frame, for a table or a grid of cards. */
export function Section({ id, className, children, ...heading }: SectionProps) {
  return (
    <section id={id} className={cn('flex min-w-0 flex-col gap-3', className)}>
      <Heading {...heading} className="text-base" />
      {children}
    </section>
  );
}

type CardProps = SectionProps & {
  footer?: ReactNode;
  /** No padding around the children, for a table or a divided list. */
  flush?: boolean;
  tone?: 'danger';
};

export function Card({ id, className, children, footer, flush, tone, ...heading }: CardProps) {
  return (
    <section
      id={id}
      className={cn(
        'flex min-w-0 flex-col overflow-clip rounded-xl border bg-surface shadow-card',
        tone === 'danger' && 'border-danger/35',
        className,
      )}
    >
      <Heading {...heading} className="px-4 py-4 sm:px-5" />
      {children && (
        <div
          data-flush={flush || undefined}
          className={cn('flex-1', flush ? 'not-first:border-t' : 'p-4 not-first:pt-0 sm:p-5')}
        >
          {children}
        </div>
      )}
      {footer && (
        <div className="flex flex-wrap items-center justify-end gap-2 border-t bg-canvas px-4 py-3 text-compact text-muted sm:px-5">
          {footer}
        </div>
      )}
    </section>
  );
}
