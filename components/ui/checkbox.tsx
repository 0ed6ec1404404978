'use client';

import { Check } from 'lucide-react';
import { type ComponentProps, type ReactNode, useId } from 'react';
import { cn } from './cn';

export type CheckboxProps = Omit<ComponentProps<'input'>, 'type'> & {
  label: ReactNode;
  hint?: ReactNode;
};

export function Checkbox({ label, hint, className, ...rest }: CheckboxProps) {
  const ownId = useId();
  const id = rest.id ?? ownId;

  return (
    <div className={cn('flex gap-2.5 has-disabled:text-muted', className)}>
      <span className="relative mt-0.5 grid size-4 shrink-0 place-items-center">
        <input
          {...rest}
          id={id}
          type="checkbox"
          aria-describedby={cn(hint && `${id}-hint`, rest['aria-describedby']) || undefined}
          className="peer size-4 cursor-pointer appearance-none rounded-sm border border-control bg-surface checked:border-accent-solid checked:bg-accent-solid disabled:cursor-not-allowed disabled:opacity-50 aria-invalid:border-danger"
        />
        <Check
          aria-hidden
          strokeWidth={3.5}
          className="pointer-events-none absolute hidden size-3 text-white peer-checked:block"
        />
      </span>
      <div className="min-w-0">
        <label htmlFor={id}>{label}</label>
        {hint && (
          <p id={`${id}-hint`} className="text-compact text-muted">
            {hint}
          </p>
        )}
      </div>
    </div>
  );
}
