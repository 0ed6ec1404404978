import { Check, X } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { cn } from './cn';
import { RelativeTime } from './relative-time';

export type Step = {
  label: string;
  state: 'done' | 'current' | 'failed' | 'upcoming';
  who?: string | null;
  when?: Date | string | null;
  detail?: ReactNode;
};

const marks = {
  done: {
    classes: 'bg-accent-solid text-white',
    icon: <Check strokeWidth={3} className="size-3" />,
  },
  failed: { classes: 'bg-danger-solid text-white', icon: <X strokeWidth={3} className="size-3" /> },
  current: {
    classes: 'border-2 border-accent ring-4 ring-accent-soft',
    icon: <span className="size-2 rounded-full bg-accent" />,
  },
  upcoming: { classes: 'border-2 border-line-strong', icon: null },
};

/** Runs across when it has the room, and down when it has not. */
export function Stepper({ label, steps }: { label?: string; steps: readonly Step[] }) {
  const t = useTranslations('ui.step');

  return (
    <div className="@container">
      <ol aria-label={label} className="flex @xl:flex-row flex-col">
        {steps.map((step, index) => (
          <li
            key={step.label}
            aria-current={step.state === 'current' ? 'step' : undefined}
            className="group flex min-w-0 @xl:flex-1 @xl:flex-col gap-3"
          >
            <div aria-hidden className="flex @xl:flex-row flex-col items-center">
              <span
                className={cn(
                  'grid size-5 shrink-0 place-items-center rounded-full',
                  marks[step.state].classes,
                )}
              >
                {marks[step.state].icon}
              </span>
              {index < steps.length - 1 && (
                <span
                  className={cn(
                    '@xl:mx-2 @xl:my-0 my-1.5 min-h-0.5 min-w-0.5 flex-1 rounded-full',
                    step.state === 'done' ? 'bg-accent-solid' : 'bg-line',
                  )}
                />
              )}
            </div>
            <div className="wrap-anywhere relative min-w-0 pr-3 @xl:pb-0 pb-5 text-compact text-muted group-last:pb-0">
              <p
                className={cn(
                  'font-medium text-sm',
                  step.state !== 'upcoming' && 'text-ink',
                  step.state === 'failed' && 'text-danger',
                )}
              >
                {step.label}
              </p>
              <span className="sr-only">{t(step.state)}</span>
              {step.who && <p>{step.who}</p>}
              {step.when && <RelativeTime value={step.when} />}
              {step.detail && <div>{step.detail}</div>}
            </div>
          </li>
        ))}
      </ol>
    </div>
  );
}
