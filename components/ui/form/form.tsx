'use client';

import { unstable_rethrow } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { type ReactNode, type SyntheticEvent, useEffect, useRef, useState } from 'react';
import { Button, type ButtonProps } from '../button';
import { Callout } from '../callout';
import { cn } from '../cn';
import { readFailure } from '../failure';
import { toast } from '../toast';
import { useErrorMessage } from '../use-error-message';
import { useHydrated } from '../use-hydrated';
import { FormContext, type FormState, useForm, useNewForm } from './form-state';
import { placeErrors } from './place-errors';
import { UnsavedGuard } from './unsaved-guard';
import { withValue } from './value-paths';

export type FormProps<Values extends object> = {
  defaultValues: Values;
  /** A rejection is shown in the form. */
  onSubmit: (values: Values, form: FormState<Values>) => unknown;
  /** A toast for when `onSubmit` resolves. */
  success?: string;
  resetOnSuccess?: boolean;
  /** For settings: asks before the page is left with changes that have not been saved. */
  guarded?: boolean;
  className?: string;
  /** As a function it gets the current values, for fields that depend on others. */
  children?: ReactNode | ((values: Values, form: FormState<Values>) => ReactNode);
};

export function Form<Values extends object>(props: FormProps<Values>) {
  const { defaultValues, onSubmit, success, resetOnSuccess, guarded, className, children } = props;
  const [isSubmitting, setSubmitting] = useState(false);
  const form = { ...useNewForm(defaultValues), isSubmitting };
  const errorMessage = useErrorMessage();
  const element = useRef<HTMLFormElement>(null);
  const submitting = useRef(false);
  const [alerts, setAlerts] = useState<string[]>([]);
  const [failures, setFailures] = useState(0);
  // As they were sent. The server may tidy them, so `defaultValues` alone cannot tell.
  const [saved, setSaved] = useState(defaultValues);

  useEffect(() => {
    if (failures > 0 && element.current) focusFirstProblem(element.current);
  }, [failures]);

  function showFailure(error: unknown) {
    const failure = readFailure(error);
    if (failure.kind === 'unknown') console.error(error);
    // The page was left while the save ran.
    if (guarded && !element.current) return toast.error(errorMessage(error));

    const { beside, elsewhere } = placeErrors(
      failure.kind === 'refused' ? failure.fields : {},
      form.checks.keys(),
    );
    form.setErrors(beside);

    const explained = beside.size > 0 || elsewhere.length > 0;
    setAlerts(explained ? elsewhere : [errorMessage(error)]);
    setFailures((count) => count + 1);
  }

  async function send(values: Values) {
    let sent = values;

    // What `onSubmit` tidies is part of the save, unlike what is typed while it runs.
    function setValue(name: string, value: unknown) {
      sent = withValue(sent, name, value);
      form.setValue(name, value);
    }

    try {
      await onSubmit(values, { ...form, setValue });
    } catch (error) {
      // A server action's redirect arrives as a rejection, and belongs to the router.
      unstable_rethrow(error);
      showFailure(error);
      return;
    }

    setSaved(sent);
    if (success) toast.success(success);
    if (resetOnSuccess) form.reset();
  }

  async function submit(event: SyntheticEvent) {
    event.preventDefault();
    // React events cross portals: a dialog's form must not submit a form around its trigger.
    event.stopPropagation();
    if (submitting.current) return;

    setAlerts([]);
    const values = form.validate();
    if (!values) return setFailures((count) => count + 1);

    submitting.current = true;
    setSubmitting(true);
    try {
      await send(values);
    } finally {
      submitting.current = false;
      setSubmitting(false);
    }
  }

  return (
    <FormContext value={form}>
      {/* POST, so that a submit before hydration never puts a password in the address. */}
      <form
        ref={element}
        method="post"
        noValidate
        onSubmit={submit}
        onKeyDown={(event) => {
          if (event.key !== 'Enter') return;
          const isShortcut = event.ctrlKey || event.metaKey;

          // Plain Enter makes a new line in a text area.
          if (!isShortcut && event.target instanceof HTMLTextAreaElement) return;

          // A key that is held down must not also answer the step that follows, such as a refund's.
          if (event.repeat) event.preventDefault();
          else if (isShortcut) void submit(event);
        }}
        className={cn('flex min-w-0 flex-col gap-5', className)}
      >
        {alerts.length > 0 && (
          <Callout
            tone="danger"
            role="alert"
            tabIndex={-1}
            data-form-alert
            className="outline-none"
          >
            {alerts.map((message) => (
              <p key={message}>{message}</p>
            ))}
          </Callout>
        )}
        {typeof children === 'function' ? children(form.values, form) : children}
      </form>
      {/* A save may itself lead away, as to set up a second factor that it requires. */}
      {guarded && !isSubmitting && differsFromAll(form.values, [saved, defaultValues]) && (
        <UnsavedGuard />
      )}
    </FormContext>
  );
}

function differsFromAll(values: object, others: object[]): boolean {
  return others.every((other) => JSON.stringify(other) !== JSON.stringify(values));
}

function focusFirstProblem(form: HTMLFormElement) {
  const invalid = form.querySelector<HTMLElement>('[aria-invalid=true]');
  const group = invalid ?? form.querySelector('[data-field-error]')?.parentElement;
  const inGroup = group?.querySelector<HTMLElement>(':is(input, button):enabled:not([hidden])');
  const target = inGroup ?? invalid ?? form.querySelector<HTMLElement>('[data-form-alert]');
  target?.focus();
}

export function SubmitButton({ children, className, disabled, ...rest }: ButtonProps) {
  const t = useTranslations('ui');
  const { isSubmitting } = useForm();
  const hydrated = useHydrated();

  // Until hydration a submit would reload the page and lose the input.
  return (
    <Button
      type="submit"
      variant="primary"
      {...rest}
      // The second half of a double click would land on whatever the first has brought up.
      onClick={(event) => (event.detail > 1 ? event.preventDefault() : rest.onClick?.(event))}
      loading={isSubmitting || rest.loading}
      disabled={disabled || !hydrated}
      className={cn('self-start', !disabled && 'disabled:opacity-100', className)}
    >
      {children ?? t('save')}
    </Button>
  );
}
