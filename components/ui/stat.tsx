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

export function Stat({ label, value, hint, change, icon, href }: Props) {
  return (
    <div className="relative min-w-0 rounded-xl border bg-surface p-4 shadow-card transition-colors has-[a:hover]:border-control">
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
        <span className="wrap-anywhere font-semibold text-2xl tabular-nums tracking-tight">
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
