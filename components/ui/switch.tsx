'use client';

import { Switch as Radix } from 'radix-ui';
import { type ComponentProps, type ReactNode, useId } from 'react';
import { cn } from './cn';
import { type Fix, Unavailable } from './unavailable';

export type SwitchProps = ComponentProps<typeof Radix.Root> & {
  label: ReactNode;
  hint?: ReactNode;
  unavailable?: string | false | null;
  fix?: Fix;
};

const track =
  'flex h-5 w-9 shrink-0 items-center rounded-full bg-control p-0.5 transition-colors disabled:cursor-not-allowed disabled:opacity-50 aria-disabled:cursor-not-allowed aria-disabled:opacity-50 aria-checked:bg-accent-solid';
const thumb =
  'size-4 rounded-full bg-white shadow-card transition-transform in-aria-checked:translate-x-4';

export function Switch({ label, hint, unavailable, fix, className, ...rest }: SwitchProps) {
  const ownId = useId();
  const id = rest.id ?? ownId;
  const describedBy = cn(hint && `${id}-hint`, rest['aria-describedby']) || undefined;

  return (
    <div className={cn('relative flex items-start justify-between gap-6', className)}>
      <div className="min-w-0">
        <label htmlFor={id} className="font-medium">
          {label}
        </label>
        {hint && (
          <p id={`${id}-hint`} className="text-compact text-muted">
            {hint}
          </p>
        )}
      </div>
      {unavailable ? (
        <Unavailable reason={unavailable} fix={fix}>
          <button
            type="button"
            role="switch"
            id={id}
            aria-checked={!!rest.checked}
            className={track}
          >
            <span className={thumb} />
          </button>
        </Unavailable>
      ) : (
        <Radix.Root {...rest} id={id} aria-describedby={describedBy} className={track}>
          <Radix.Thumb className={thumb} />
        </Radix.Root>
      )}
    </div>
  );
}
