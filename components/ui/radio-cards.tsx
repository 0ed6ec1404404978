'use client';

import { type ReactNode, useId } from 'react';
import { cn } from './cn';
import type { Option } from './input';

export type CardOption = Option & { description?: ReactNode; icon?: ReactNode };

export type RadioCardsProps = {
  /** Names the group for screen readers. */
  label: string;
  options: readonly CardOption[];
  value: string | null | undefined;
  onChange: (value: string) => void;
  columns?: 1 | 2 | 3;
  name?: string;
  disabled?: boolean;
  'aria-invalid'?: boolean;
  'aria-describedby'?: string;
};

const grids = { 1: '', 2: 'sm:grid-cols-2', 3: 'sm:grid-cols-3' };

export function RadioCards(props: RadioCardsProps) {
  const { label, options, value, onChange, columns = 2, name, disabled } = props;
  const id = useId();

  return (
    <div
      role="radiogroup"
      aria-label={label}
      aria-invalid={props['aria-invalid']}
      aria-describedby={props['aria-describedby']}
      className={cn('grid gap-2', grids[columns])}
    >
      {options.map((option, index) => (
        <label
          key={option.value}
          className="flex cursor-pointer gap-2.5 rounded-lg border border-line-strong p-3 transition-colors hover:border-control has-disabled:cursor-not-allowed has-checked:border-accent has-checked:bg-accent-soft/60 has-disabled:opacity-60"
        >
          {option.icon && <span className="mt-0.5 text-muted *:size-4">{option.icon}</span>}
          <span className="min-w-0 flex-1">
            <span id={`${id}-${index}`} className="block font-medium">
              {option.label}
            </span>
            <span id={`${id}-${index}-hint`} className="block text-compact text-muted">
              {option.description}
            </span>
          </span>
          <input
            type="radio"
            name={name ?? id}
            value={option.value}
            checked={option.value === value}
            disabled={disabled || option.disabled}
            onChange={() => onChange(option.value)}
            aria-labelledby={`${id}-${index}`}
            aria-describedby={`${id}-${index}-hint`}
            className="mt-0.5 size-4 shrink-0 appearance-none rounded-full border border-control bg-surface checked:border-5 checked:border-accent-solid checked:bg-white"
          />
        </label>
      ))}
    </div>
  );
}
