'use client';

import { dequal } from 'dequal';
import { unstable_rethrow } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { type ReactNode, type SyntheticEvent, useEffect, useRef, useState } from 'react';
import { type FieldValues, useForm } from 'react-hook-form';
import { Button, type ButtonProps } from '../button';
import { Callout } from '../callout';
import { cn } from '../cn';
import { isChangedMeanwhile, readFailure } from '../failure';
import { toast } from '../toast';
import { useErrorMessage } from '../use-error-message';
import { useHydrated } from '../use-hydrated';
import { type Fields, type FormContent, FormContext, useFormAround } from './form-state';
import { placeErrors } from './place-errors';
import { UnsavedGuard } from './unsaved-guard';
import { type Edits, useEdits } from './use-edits';

const startAfresh = {
  keepDirtyValues: false,
  keepErrors: false,
  keepIsSubmitted: false,
  keepFieldsRef: true,
};

export type FormProps<Values extends object, Stored extends object> = {
  defaultValues: Values;
  /**
   * The record that the form edits, as the server has it now. With it, fields that the person has
   * not changed follow `defaultValues`, and `onSubmit` can send the changes alone.
   */
  stored?: Stored;
  /** Fields that make sense only as one, such as a price and its currency. To change one is to change all. */
  together?: readonly (keyof Values & string)[];
  /** A rejection is shown in the form. */
  onSubmit: (values: Values, edits: Edits<Stored>) => unknown;
  /** A toast for when `onSubmit` resolves. */
  success?: string;
  resetOnSuccess?: boolean;
  /** For settings: asks before the page is left with changes that have not been saved. */
  guarded?: boolean;
  className?: string;
  children?: ReactNode | ((content: FormContent<Values>) => ReactNode);
};

export function Form<Values extends object, Stored extends object>(
  props: FormProps<Values, Stored>,
) {
  const { defaultValues, stored, onSubmit, success, resetOnSuccess, guarded, className, children } =
    props;
  const form = useForm<FieldValues>({
    defaultValues,
    values: stored && defaultValues,
    resetOptions: { keepDirtyValues: true, keepErrors: true, keepIsSubmitted: true },
    shouldFocusError: false,
  });
  const edits = useEdits(form, props);
  const errorMessage = useErrorMessage();
  const element = useRef<HTMLFormElement>(null);
  const submitting = useRef(false);
  const [onScreen] = useState(() => new Set<string>());
  const [isSubmitting, setSubmitting] = useState(false);
  const [alerts, setAlerts] = useState<string[]>([]);
  const [failures, setFailures] = useState(0);

  const { isDirty } = form.formState;
  const values = form.watch() as Values;
  const fields = Object.fromEntries(
    Object.keys(defaultValues).map((name) => [name, form.select(name)]),
  ) as Fields<Values>;

  useEffect(() => {
    if (failures > 0 && element.current) focusFirstProblem(element.current);
  }, [failures]);

  function showFailure(error: unknown) {
    const failure = readFailure(error);
    if (failure.kind === 'unknown') console.error(error);
    // The page was left while the save ran.
    if (guarded && !element.current) return toast.error(errorMessage(error));

    const { code = 'refused', fields: errors = {} } = failure.kind === 'refused' ? failure : {};
    const { beside, elsewhere } = placeErrors(errors, onScreen);
    for (const [name, message] of beside) form.setError(name, { type: code, message });
    if (isChangedMeanwhile(error))
      edits.acknowledge(Object.keys(errors).map((path) => path.split('.')[0] ?? path));

    const explained = beside.size > 0 || elsewhere.length > 0;
    setAlerts(explained ? elsewhere : [errorMessage(error)]);
    setFailures((count) => count + 1);
  }

  /** Saved fields show what the server made of them. What was typed during the save stays. */
  function showStored(sent: FieldValues, saved: string[]) {
    const typedSince = Object.entries(form.getValues()).filter(
      ([name, value]) => !dequal(value, sent[name]),
    );

    form.reset(undefined, startAfresh);
    for (const [name, value] of typedSince) form.setValue(name, value, { shouldDirty: true });
    edits.acknowledge(typedSince.map(([name]) => name).filter((name) => saved.includes(name)));
  }

  async function send(sent: FieldValues) {
    const changed = Object.keys(form.formState.dirtyFields);

    try {
      await onSubmit(sent as Values, edits.forSubmit());
    } catch (error) {
      // A server action's redirect arrives as a rejection, and belongs to the router.
      unstable_rethrow(error);
      showFailure(error);
      return;
    }

    if (success) toast.success(success);
    if (resetOnSuccess) form.reset(undefined, startAfresh);
    else if (guarded) showStored(sent, changed);
  }

  async function submit(event: SyntheticEvent) {
    event.preventDefault();
    // React events cross portals: a dialog's form must not submit a form around its trigger.
    event.stopPropagation();
    if (submitting.current) return;

    setAlerts([]);
    form.clearErrors();
    submitting.current = true;
    setSubmitting(true);

    try {
      let valid: FieldValues | undefined;
      await form.handleSubmit((checked) => {
        valid = checked;
      })();

      if (valid) await send(valid);
      else setFailures((count) => count + 1);
    } finally {
      submitting.current = false;
      setSubmitting(false);
    }
  }

  return (
    <FormContext value={{ form, onScreen, isSubmitting }}>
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
        {typeof children === 'function' ? children({ fields, values }) : children}
      </form>
      {/* A save may itself lead away, as to set up a second factor that it requires. */}
      {guarded && !isSubmitting && isDirty && <UnsavedGuard />}
    </FormContext>
  );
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
  const { isSubmitting } = useFormAround();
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
