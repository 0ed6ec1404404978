'use client';

import { unstable_rethrow } from 'next/navigation';
import { useTranslations } from 'next-intl';
import {
  createContext,
  type ReactNode,
  type SyntheticEvent,
  useEffect,
  useRef,
  useState,
} from 'react';
import {
  type DefaultValues,
  type FieldValues,
  FormProvider,
  type Path,
  type UseFormReturn,
  useForm,
  useFormState,
} from 'react-hook-form';
import { Button, type ButtonProps } from '../button';
import { Callout } from '../callout';
import { cn } from '../cn';
import { readFailure } from '../failure';
import { toast } from '../toast';
import { useErrorMessage } from '../use-error-message';
import { useHydrated } from '../use-hydrated';
import { placeErrors } from './place-errors';

/** The names of the fields on screen, so that an error for any other can go to the form's alert. */
export const ShownFields = createContext<Set<string> | null>(null);

export type FormProps<Values extends FieldValues> = {
  defaultValues: Values;
  /** A rejection is shown in the form. */
  onSubmit: (values: Values) => unknown;
  /** A toast for when `onSubmit` resolves. */
  success?: string;
  resetOnSuccess?: boolean;
  className?: string;
  /** As a function it gets the current values, for fields that depend on others. */
  children?: ReactNode | ((values: Values, form: UseFormReturn<Values>) => ReactNode);
};

export function Form<Values extends FieldValues>(props: FormProps<Values>) {
  const { defaultValues, onSubmit, success, resetOnSuccess, className, children } = props;
  const form = useForm<Values>({
    defaultValues: defaultValues as DefaultValues<Values>,
    shouldFocusError: false,
  });
  const errorMessage = useErrorMessage();
  const element = useRef<HTMLFormElement>(null);
  const submitting = useRef(false);
  const [shown] = useState(() => new Set<string>());
  const [alerts, setAlerts] = useState<string[]>([]);
  const [failures, setFailures] = useState(0);

  useEffect(() => {
    if (failures > 0 && element.current) focusFirstProblem(element.current);
  }, [failures]);

  function showFailure(error: unknown) {
    const failure = readFailure(error);
    if (failure.kind === 'unknown') console.error(error);

    const { beside, elsewhere } = placeErrors(
      failure.kind === 'refused' ? failure.fields : {},
      shown,
    );
    for (const [name, message] of beside) form.setError(name as Path<Values>, { message });

    const explained = beside.size > 0 || elsewhere.length > 0;
    setAlerts(explained ? elsewhere : [errorMessage(error)]);
    setFailures((count) => count + 1);
  }

  async function send(values: Values) {
    try {
      await onSubmit(values);
    } catch (error) {
      // A server action's redirect arrives as a rejection, and belongs to the router.
      unstable_rethrow(error);
      showFailure(error);
      return;
    }

    if (success) toast.success(success);
    if (resetOnSuccess) form.reset();
  }

  async function submit(event: SyntheticEvent) {
    event.preventDefault();
    // React events cross portals: a dialog's form must not submit a form around its trigger.
    event.stopPropagation();
    if (submitting.current) return;

    submitting.current = true;
    setAlerts([]);
    try {
      await form.handleSubmit(send, () => setFailures((count) => count + 1))();
    } finally {
      submitting.current = false;
    }
  }

  return (
    <FormProvider {...form}>
      <ShownFields value={shown}>
        {/* POST, so that a submit before hydration never puts a password in the address. */}
        <form
          ref={element}
          method="post"
          noValidate
          onSubmit={submit}
          onKeyDown={(event) => {
            // Plain Enter makes a new line in a text area.
            if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) void submit(event);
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
          {typeof children === 'function' ? children(form.watch(), form) : children}
        </form>
      </ShownFields>
    </FormProvider>
  );
}

function focusFirstProblem(form: HTMLFormElement) {
  const invalid = form.querySelector<HTMLElement>('[aria-invalid=true]');
  const inGroup = invalid?.querySelector<HTMLElement>('input:enabled');
  const target = inGroup ?? invalid ?? form.querySelector<HTMLElement>('[data-form-alert]');
  target?.focus();
}

export function SubmitButton({ children, className, disabled, ...rest }: ButtonProps) {
  const t = useTranslations('ui');
  const { isSubmitting } = useFormState();
  const hydrated = useHydrated();

  // Until hydration a submit would reload the page and lose the input.
  return (
    <Button
      type="submit"
      variant="primary"
      {...rest}
      loading={isSubmitting || rest.loading}
      disabled={disabled || !hydrated}
      className={cn('self-start', !disabled && 'disabled:opacity-100', className)}
    >
      {children ?? t('save')}
    </Button>
  );
}
