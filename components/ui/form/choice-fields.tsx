'use client';

import { useTranslations } from 'next-intl';
import { Checkbox } from '../checkbox';
import { cn } from '../cn';
import { type Option, Select } from '../input';
import { type CardOption, RadioCards } from '../radio-cards';
import { Switch, type SwitchProps } from '../switch';
import { Field, FieldError, type FieldProps, useField } from './field';

type ChoiceProps<Value> = FieldProps<Value> & { disabled?: boolean };

/** A choice is described by its option's label. */
function labelIn(options: readonly Option[]) {
  return (value: string) => options.find((option) => option.value === value)?.label;
}

export function SelectField<Value extends string>(
  props: ChoiceProps<Value> & { options: readonly Option[]; placeholder?: string },
) {
  const { options, placeholder, disabled, optional } = props;
  const t = useTranslations('ui');
  const { value, setValue, frame, control } = useField(props, { describe: labelIn(options) });

  // Without an empty choice the browser would show the first option while the form holds none.
  const isListed = options.some((option) => option.value === value);
  const listsEmpty = options.some((option) => option.value === '');
  const offerEmpty = !listsEmpty && (optional || !isListed);

  return (
    <Field {...frame}>
      <Select
        {...control}
        options={options}
        placeholder={offerEmpty ? (placeholder ?? t(optional ? 'none' : 'form.choose')) : undefined}
        disabled={disabled}
        value={isListed ? value : ''}
        onChange={(event) => setValue(event.target.value as Value)}
      />
    </Field>
  );
}

export function CheckboxField({ hint, ...props }: ChoiceProps<boolean>) {
  const { value, setValue, frame, control } = useField(props);

  return (
    <div className={cn('grid gap-1.5', props.className)}>
      <Checkbox
        {...control}
        label={props.label}
        hint={hint}
        disabled={props.disabled}
        checked={!!value}
        onChange={(event) => setValue(event.target.checked)}
      />
      <FieldError id={frame.id} error={frame.error} />
    </div>
  );
}

export function SwitchField({
  hint,
  ...props
}: ChoiceProps<boolean> & Pick<SwitchProps, 'unavailable' | 'fix'>) {
  const { label, disabled, unavailable, fix, className } = props;
  const { value, setValue, frame, control } = useField(props);

  return (
    <div className={cn('grid gap-1.5', className)}>
      <Switch
        {...control}
        {...{ label, hint, disabled, unavailable, fix }}
        checked={!!value}
        onCheckedChange={setValue}
      />
      <FieldError id={frame.id} error={frame.error} />
    </div>
  );
}

type GroupProps<Value> = ChoiceProps<Value> & {
  options: readonly CardOption[];
  columns?: 1 | 2 | 3;
};

const grids = { 1: '', 2: 'sm:grid-cols-2', 3: 'grid-cols-2 sm:grid-cols-3' };

/** Its value is the list of the checked options' values. */
export function CheckboxGroupField<Value extends string>(props: GroupProps<Value[]>) {
  const { label, options, columns = 1, disabled } = props;
  const { value, setValue, frame, control } = useField(props);
  const checked: string[] = value;

  function toggle(option: string, on: boolean) {
    setValue(on ? [...value, option as Value] : value.filter((other) => other !== option));
  }

  return (
    <Field {...frame} group>
      <fieldset
        aria-label={label}
        aria-describedby={control['aria-describedby']}
        className={cn('grid min-w-0 gap-2.5 py-0.5', grids[columns])}
      >
        {options.map((option) => (
          <Checkbox
            key={option.value}
            name={control.name}
            value={option.value}
            label={option.label}
            hint={option.description}
            disabled={disabled || option.disabled}
            aria-invalid={option.disabled ? undefined : control['aria-invalid']}
            checked={checked.includes(option.value)}
            onChange={(event) => toggle(option.value, event.target.checked)}
          />
        ))}
      </fieldset>
    </Field>
  );
}

export function RadioCardsField<Value extends string>(props: GroupProps<Value>) {
  const { label, options, columns, disabled } = props;
  const { value, setValue, frame, control } = useField(props, { describe: labelIn(options) });

  return (
    <Field {...frame} group>
      <RadioCards
        {...control}
        {...{ label, options, columns, disabled, value }}
        onChange={(chosen) => setValue(chosen as Value)}
      />
    </Field>
  );
}
