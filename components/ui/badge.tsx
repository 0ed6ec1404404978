import type { ReactNode } from 'react';
import { cn } from './cn';
import { softTones, type Tone } from './tone';

type Props = { tone?: Tone; className?: string; children: ReactNode };

export function Badge({ tone = 'neutral', className, children }: Props) {
  return (
    <span
      className={cn(
        'inset-ring inset-ring-current/15 inline-flex h-5.5 shrink-0 items-center gap-1.5 whitespace-nowrap rounded-md px-1.5 align-middle font-medium text-xs tabular-nums [&_svg]:size-3',
        softTones[tone],
        className,
      )}
    >
      {children}
    </span>
  );
}

/** A state as a colour and a word. `busy` marks one that will change by itself. */
export function StatusBadge({ busy, className, children, ...rest }: Props & { busy?: boolean }) {
  return (
    <Badge className={cn('rounded-full px-2', className)} {...rest}>
      <span
        aria-hidden
        className={cn('size-1.5 rounded-full bg-current', busy && 'animate-pulse')}
      />
      {children}
    </Badge>
  );
}
