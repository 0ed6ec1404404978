import { dequal } from 'dequal';
import { useEffect, useRef } from 'react';
import type { FieldValues, UseFormReturn } from 'react-hook-form';
import { mergeChoices } from './merge-choices';
import { pickChanged } from './pick-changed';

export type Edits<Stored> = {
  /** The stored record as the person saw it, for a write that applies to all of it. */
  expected: Stored;
  /** Keeps the parts of an input whose fields the person changed, and adds what each held before. */
  changes<Input extends object>(
    input: Input,
  ): Partial<Input> & { expected: { [Name in keyof Input]?: unknown } };
};

type Editing<Stored> = {
  stored?: Stored;
  defaultValues: FieldValues;
  together?: readonly string[];
};

/** Remembers what was stored when the person began to change each field. */
export function useEdits<Stored extends object>(
  form: UseFormReturn<FieldValues>,
  { stored, defaultValues, together = [] }: Editing<Stored>,
) {
  const seen = useRef<FieldValues>({ ...stored });
  const lastDefaults = useRef(defaultValues);
  /** The parts of the record whose next stored value the person has been told of. */
  const told = useRef(new Set<string>());

  const shown = { ...form.getValues() };
  const changed = changedFields();

  function changedFields(): FieldValues {
    const dirty: FieldValues = { ...form.formState.dirtyFields };
    if (together.some((name) => dirty[name])) for (const name of together) dirty[name] = true;
    return dirty;
  }

  // By now the form has taken on new defaults for the fields that it does not count as changed.
  useEffect(() => {
    const before = lastDefaults.current;
    lastDefaults.current = defaultValues;

    for (const [name, now] of Object.entries(stored ? defaultValues : {})) {
      if (!changed[name] || dequal(before[name], now)) continue;

      const kept = Array.isArray(now) ? mergeChoices(before[name], shown[name], now) : shown[name];
      form.setValue(name, kept, { shouldDirty: true });
    }

    for (const [name, value] of Object.entries(stored ?? {})) {
      if (dequal(seen.current[name], value)) continue;

      const isShownAsStored = name in defaultValues && !changed[name];
      if (told.current.delete(name) || isShownAsStored) seen.current[name] = value;
    }
  });

  return {
    /** The next submit may replace what these fields now hold, and rest on the facts now shown. */
    acknowledge(fields: string[]) {
      const facts = Object.keys(stored ?? {}).filter((name) => !(name in defaultValues));
      told.current = new Set([...fields, ...facts]);
    },

    forSubmit(): Edits<Stored> {
      const expected = { ...seen.current };
      const fields = changedFields();
      told.current.clear();

      return {
        expected: expected as Stored,
        changes: (input) => ({
          ...pickChanged(input, fields),
          expected: pickChanged(expected, fields),
        }),
      };
    },
  };
}
