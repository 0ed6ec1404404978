import { cn } from './cn';

const fills = {
  accent: 'bg-accent',
  success: 'bg-success',
  warning: 'bg-warning',
  danger: 'bg-danger',
};

type Props = {
  label: string;
  /** Leave it out while the amount is unknown. */
  value?: number;
  max?: number;
  tone?: keyof typeof fills;
  className?: string;
};

export function ProgressBar({ label, value, max = 100, tone = 'accent', className }: Props) {
  const percent = value === undefined ? undefined : percentOf(value, max);

  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={percent}
      className={cn('h-1.5 w-full overflow-hidden rounded-full bg-selected', className)}
    >
      <div
        style={{ width: `${percent ?? 100}%` }}
        className={cn(
          'h-full rounded-full transition-[width] duration-300',
          fills[tone],
          percent === undefined && 'animate-pulse opacity-50',
        )}
      />
    </div>
  );
}

function percentOf(value: number, max: number): number {
  if (max <= 0) return 0;
  return Math.min(100, Math.max(0, Math.round((value / max) * 100)));
}
