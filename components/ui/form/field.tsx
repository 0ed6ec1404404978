'use client';

import { CircleAlert } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect, useId } from 'react';
import { cn } from '../cn';
import { type Check, useForm, useFormValue } from './form-state';

export type FieldProps = {
  /** The dotted path in the form's values, and in the server's field errors. */
  name: string;
  label: string;
  hint?: ReactNode;
  /** Marks the label "Optional". */
  optional?: boolean;
  /** Refuses an empty value without asking the server. */
  required?: boolean;
  /** Fields that it is judged against. A change to one of them takes its error away. */
  comparedWith?: readonly string[];
  className?: string;
};

/** Binds a control to the form around it. Spread `control` on the input and wrap it in `Field`. */
export function useField<Value>(props: FieldProps, check?: (value: Value) => string | undefined) {
  const { name, hint, required, comparedWith = [] } = props;
  const t = useTranslations('ui.form');
  const id = useId();
  const { checks, comparisons, errors, setValue } = useForm();
  const value = useFormValue<Value | undefined>(name);
  const error = errors.get(name);

  useEffect(() => {
    const validate: Check = (given) =>
      required && isEmpty(given) ? t('required') : check?.(given as Value);

    checks.set(name, validate);
    comparisons.set(name, comparedWith);

    return () => {
      checks.delete(name);
      comparisons.delete(name);
    };
  });

  return {
    value,
    setValue: (next: Value) => setValue(name, next),
    frame: { ...props, id, error },
    control: {
      id,
      name,
      'aria-invalid': error ? true : undefined,
      'aria-required': required,
      'aria-describedby': cn(error && `${id}-error`, hint && `${id}-hint`) || undefined,
    },
  };
}

function isEmpty(value: unknown): boolean {
  if (typeof value === 'string') return value.trim() === '';
  if (Array.isArray(value)) return value.length === 0;
  return value == null || value === false;
}

type FrameProps = FieldProps & {
  id: string;
  error?: string;
  /** The control is a group that names itself, so the label points at nothing. */
  group?: boolean;
  children: ReactNode;
};

export function Field({
  id,
  label,
  hint,
  optional,
  error,
  group,
  className,
  children,
}: FrameProps) {
  const t = useTranslations('ui.form');
  const Label = group ? 'span' : 'label';

  return (
    <div className={cn('flex min-w-0 flex-col gap-1.5', className)}>
      <div className="flex items-baseline gap-2 text-compact">
        <Label htmlFor={group ? undefined : id} className="font-medium">
          {label}
        </Label>
        {optional && <span className="text-muted text-xs">{t('optional')}</span>}
      </div>
      {children}
      <FieldError id={id} error={error} />
      {hint && (
        <div id={`${id}-hint`} className="text-compact text-muted">
          {hint}
        </div>
      )}
    </div>
  );
}

export function FieldError({ id, error }: { id: string; error?: string }) {
  if (!error) return null;

  return (
    <p
      id={`${id}-error`}
      role="alert"
      data-field-error
      className="wrap-anywhere flex gap-1.5 text-compact text-danger"
    >
      <CircleAlert aria-hidden className="mt-0.75 size-3.5 shrink-0" />
      {error}
    </p>
  );
}

/** Puts fields side by side where there is room. */
export function FieldRow({ children }: { children: ReactNode }) {
  return <div className="grid gap-5 sm:auto-cols-fr sm:grid-flow-col sm:gap-4">{children}</div>;
}
