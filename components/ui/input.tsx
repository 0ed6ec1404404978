import { ChevronDown } from 'lucide-react';
import type { ComponentProps } from 'react';
import { cn } from './cn';

// 16px text on phones, where a smaller size makes iOS zoom in on focus.
const control =
  'w-full min-w-0 rounded-lg border border-line-strong border-b-control bg-surface px-3 text-base text-ink shadow-card -outline-offset-1 transition-colors placeholder:text-muted hover:border-control disabled:cursor-not-allowed disabled:bg-subtle disabled:text-muted aria-invalid:border-danger aria-invalid:outline-danger sm:text-sm';

export function Input({ className, ...rest }: ComponentProps<'input'>) {
  return <input className={cn(control, 'h-9 read-only:bg-subtle', className)} {...rest} />;
}

export function Textarea({ className, ...rest }: ComponentProps<'textarea'>) {
  return <textarea rows={4} className={cn(control, 'block py-2', className)} {...rest} />;
}

export type Option = { value: string; label: string; disabled?: boolean };

type SelectProps = ComponentProps<'select'> & { options: readonly Option[]; placeholder?: string };

/** `className` goes to the wrapper, which sets the width and height. */
export function Select({ options, placeholder, className, ...rest }: SelectProps) {
  return (
    <span className={cn('relative block h-9', className)}>
      <select className={cn(control, 'h-full appearance-none truncate pr-8')} {...rest}>
        {placeholder !== undefined && <option value="">{placeholder}</option>}
        {options.map(({ value, label, disabled }) => (
          <option key={value} value={value} disabled={disabled}>
            {label}
          </option>
        ))}
      </select>
      <ChevronDown
        aria-hidden
        className="pointer-events-none absolute top-1/2 right-2.5 size-4 -translate-y-1/2 text-muted"
      />
    </span>
  );
}
