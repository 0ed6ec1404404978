'use client';

import { CircleAlert } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect, useId } from 'react';
import { get, useController } from 'react-hook-form';
import { cn } from '../cn';
import { changedMeanwhile } from '../failure';
import { type FormField, useFormAround } from './form-state';

type Labelling = {
  label: string;
  hint?: ReactNode;
  /** Marks the label "Optional". */
  optional?: boolean;
  className?: string;
};

export type FieldProps<Value> = Labelling & {
  field: FormField<Value>;
  /** Refuses an empty value without asking the server. */
  required?: boolean;
  /** Fields that are judged against this one. A change to it takes their errors away. */
  affects?: readonly { clearErrors(): void }[];
};

type Rules<Value> = {
  /** Gives the message for a value that need not be sent to be refused. */
  check?: (value: Value) => string | undefined;
  /** A value in words, to tell what someone else has saved. */
  describe?: (value: Value) => string | undefined;
};

/** Binds a control to its field. Spread `control` on the input and wrap it in `Field`. */
export function useField<Value>(props: FieldProps<Value>, { check, describe }: Rules<Value> = {}) {
  const { label, hint, optional, required, className, affects = [] } = props;
  const { name } = props.field;
  const t = useTranslations('ui.form');
  const id = useId();
  const { form, onScreen } = useFormAround();

  const { field, fieldState } = useController({
    control: form.control,
    name,
    rules: { validate: (given) => (required && isEmpty(given) ? t('required') : check?.(given)) },
  });

  useEffect(() => {
    onScreen.add(name);
    return () => void onScreen.delete(name);
  });

  function setValue(next: Value) {
    field.onChange(next);
    for (const other of affects) other.clearErrors();
  }

  function explainError() {
    if (fieldState.error?.type !== changedMeanwhile) return fieldState.error?.message;

    const stored = get(form.formState.defaultValues, name);
    if (Array.isArray(stored)) return t('changedList');

    const value = describe?.(stored as Value);
    return value ? t('changedTo', { value }) : t('changed');
  }

  const error = explainError();

  return {
    value: field.value as Value,
    setValue,
    frame: { id, label, hint, optional, className, error },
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

type FrameProps = Labelling & {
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
