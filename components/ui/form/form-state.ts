import { createContext, use, useState } from 'react';
import { followRows, valueAt, withValue } from './value-paths';

/* The server checks and explains all input, so a form library would add 16 KB to a page for this. */

/** Gives the message for a value that need not be sent to be refused. */
export type Check = (value: unknown) => string | undefined;

type Errors = ReadonlyMap<string, string | undefined>;

export function useNewForm<Values>(defaultValues: Values) {
  const [values, setValues] = useState(defaultValues);
  const [errors, setErrors] = useState<Errors>(new Map());

  const [actions] = useState(() => {
    /** Of the fields on screen. An error for any other goes to the form's alert. */
    const checks = new Map<string, Check>();
    /** For a field, the others that it is judged against. */
    const comparisons = new Map<string, readonly string[]>();
    let latest = defaultValues;

    function setValue(name: string, value: unknown) {
      const old = valueAt(latest, name);
      latest = withValue(latest, name, value);
      setValues(latest);

      // A field that was refused is checked as it is mended. The rest wait for the next submit.
      setErrors((before) => {
        const after = followRows(before, name, old, value);
        for (const [refused, others] of comparisons) {
          if (others.includes(name)) after.delete(refused);
        }

        return before.has(name) ? after.set(name, checks.get(name)?.(value)) : after;
      });
    }

    /** The values, if no field refuses its own. */
    function validate(): Values | undefined {
      const found = [...checks]
        .map(([name, check]) => [name, check(valueAt(latest, name))] as const)
        .filter(([, message]) => message);

      setErrors(new Map(found));
      return found.length === 0 ? latest : undefined;
    }

    function reset() {
      latest = defaultValues;
      setValues(latest);
    }

    return { checks, comparisons, setValue, setErrors, validate, reset };
  });

  return { ...actions, values, errors };
}

export type FormState<Values = unknown> = ReturnType<typeof useNewForm<Values>> & {
  isSubmitting: boolean;
};

export const FormContext = createContext<FormState | null>(null);

export function useForm(): FormState {
  const form = use(FormContext);
  if (!form) throw new Error('A field belongs inside a form.');
  return form;
}

/** The current value of a field of the form around it. */
export function useFormValue<Value>(name: string): Value {
  return valueAt(useForm().values, name) as Value;
}
