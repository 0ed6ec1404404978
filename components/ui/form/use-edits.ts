import { useEffect, useRef } from 'react';
import type { FieldValues, UseFormReturn } from 'react-hook-form';
import { pickChanged } from './pick-changed';

export type Edits<Stored> = {
  /** The stored record as the person saw it, for a write that applies to all of it. */
  expected: Stored;
  /**
   * Keeps the parts of an input whose fields the person changed, and adds what each held before as
   * `expected`. Fields in `together` make sense only as one, such as a price and its currency.
   */
  changes<Input extends object>(
    input: Input,
    together?: (keyof Input & string)[],
  ): Partial<Input> & { expected: { [Name in keyof Input]?: unknown } };
};

/** Remembers what was stored when the person began to change each field. */
export function useEdits<Stored extends object>(form: UseFormReturn<FieldValues>, stored?: Stored) {
  const { dirtyFields } = form.formState;
  const seen = useRef<FieldValues>({ ...stored });
  const wasTold = useRef(false);

  useEffect(() => {
    const values = form.getValues();

    for (const [name, value] of Object.entries(stored ?? {})) {
      const isShownAsStored = name in values && !dirtyFields[name];
      if (isShownAsStored || wasTold.current) seen.current[name] = value;
    }
  });

  return {
    /** The form now shows what someone else stored, so the next submit may replace it. */
    acknowledge() {
      wasTold.current = true;
    },

    forSubmit(): Edits<Stored> {
      const expected = { ...seen.current };
      wasTold.current = false;

      return {
        expected: expected as Stored,
        changes(input, together = []) {
          const changed: FieldValues = { ...form.formState.dirtyFields };
          if (together.some((name) => changed[name])) {
            for (const name of together) changed[name] = true;
          }

          return { ...pickChanged(input, changed), expected: pickChanged(expected, changed) };
        },
      };
    },
  };
}
