import { createContext, use } from 'react';
import {
  type FieldValues,
  type FormSelection,
  type LeafSelection,
  type UseFormReturn,
  useWatch,
} from 'react-hook-form';

/** One value of a form. It carries its type, so a misspelt or mismatched field does not compile. */
export type FormField<Value> = LeafSelection<Value>;

/** A form's fields, or those that a group of controls needs of any form. */
export type Fields<Values> = { [Name in keyof Values]-?: FormSelection<Values[Name]> };

/** What a form gives the function that renders its content. */
export type FormContent<Values> = { fields: Fields<Values>; values: Values };

export const FormContext = createContext<{
  form: UseFormReturn<FieldValues>;
  /** The names of the fields on screen. An error for any other goes to the form's alert. */
  onScreen: Set<string>;
  isSubmitting: boolean;
} | null>(null);

export function useFormAround() {
  const around = use(FormContext);
  if (!around) throw new Error('A field belongs inside a form.');
  return around;
}

/** Reads and sets a field from outside its control. */
export function useFieldValue<Value>({ name }: FormField<Value>) {
  const { form } = useFormAround();
  const value: Value = useWatch({ control: form.control, name });

  function setValue(next: Value) {
    form.setValue(name, next, { shouldDirty: true, shouldValidate: form.formState.isSubmitted });
  }

  return [value, setValue] as const;
}
