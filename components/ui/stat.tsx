import type { ReactNode } from 'react';
import { Badge } from './badge';
import { Link } from './link';
import type { Tone } from './tone';

type Props = {
  label: string;
  /** Null shows a dash: no data is not a zero. */
  value: ReactNode;
  hint?: ReactNode;
  change?: { label: string; tone: Tone };
  icon?: ReactNode;
  href?: string;
};

/** A long amount shrinks to its card's width, since one that breaks in two is misread. A digit is 0.62 em wide. */
function sizeFor(value: ReactNode): string | undefined {
  if (typeof value !== 'string') return undefined;
  return `clamp(0.75rem, 100cqi / ${Math.ceil(value.length * 0.62)}, 1.5rem)`;
}

export function Stat({ label, value, hint, change, icon, href }: Props) {
  return (
    <div className="@container relative min-w-0 rounded-xl border bg-surface p-4 shadow-card transition-colors has-[a:hover]:border-control">
      <div className="flex items-center justify-between gap-2 font-medium text-compact text-muted [&>svg]:size-4 [&>svg]:shrink-0">
        {href ? (
          <Link href={href} className="rounded-sm after:absolute after:inset-0">
            {label}
          </Link>
        ) : (
          label
        )}
        {icon}
      </div>
      <div className="mt-1.5 flex flex-wrap items-center gap-x-2">
        <span
          className="wrap-anywhere font-semibold text-2xl/8 tabular-nums tracking-tight"
          style={{ fontSize: sizeFor(value) }}
        >
          {value ?? '—'}
        </span>
        {change && <Badge tone={change.tone}>{change.label}</Badge>}
      </div>
      {hint && <div className="mt-0.5 text-muted text-xs">{hint}</div>}
    </div>
  );
}

export function StatGrid({ children }: { children: ReactNode }) {
  return (
    <div className="grid grid-cols-2 gap-3 md:grid-cols-[repeat(auto-fit,minmax(10rem,1fr))] md:gap-4">
      {children}
    </div>
  );
}
