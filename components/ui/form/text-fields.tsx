'use client';

import { Eye, EyeOff } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type ComponentProps, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import { Button } from '../button';
import { cn } from '../cn';
import { Input, Textarea } from '../input';
import { Field, type FieldProps, useField } from './field';
import { parseNumber } from './parse-number';

type Native<Tag extends 'input' | 'textarea', Value = string> = FieldProps<Value> &
  Omit<
    ComponentProps<Tag>,
    keyof FieldProps<Value> | 'name' | 'value' | 'defaultValue' | 'onChange' | 'ref'
  >;

function split<Value, Rest>(props: FieldProps<Value> & Rest) {
  const { field, label, hint, optional, required, affects, className, ...native } = props;
  return [{ field, label, hint, optional, required, affects, className }, native] as const;
}

/** Takes over what was typed or autofilled before hydration, which React would overwrite. */
function useEarlyInput<Control extends HTMLInputElement | HTMLTextAreaElement>(
  adopt: (text: string) => void,
) {
  const ref = useRef<Control>(null);
  const onEarlyInput = useEffectEvent(adopt);

  useLayoutEffect(() => {
    const control = ref.current;
    if (control && control.value !== control.defaultValue) onEarlyInput(control.value);
  }, []);

  return ref;
}

/** Gives the message for a text that need not be sent to be refused. */
type TextCheck = (text: string) => string | undefined;

function useTextField<Control extends HTMLInputElement | HTMLTextAreaElement>(
  props: FieldProps<string>,
  check?: TextCheck,
) {
  const { value, setValue, frame, control } = useField(props, { check, describe: String });
  const ref = useEarlyInput<Control>(setValue);
  const onChange = (event: { target: Control }) => setValue(event.target.value);

  return { frame, control: { ...control, ref, value, onChange } };
}

export function TextField({
  mono,
  check,
  ...props
}: Native<'input'> & { mono?: boolean; check?: TextCheck }) {
  const [own, native] = split(props);
  const { frame, control } = useTextField<HTMLInputElement>(own, check);

  return (
    <Field {...frame}>
      <Input {...native} {...control} className={cn(mono && 'font-mono')} />
    </Field>
  );
}

export function TextareaField({ mono, ...props }: Native<'textarea'> & { mono?: boolean }) {
  const [own, native] = split(props);
  const { frame, control } = useTextField<HTMLTextAreaElement>(own);

  return (
    <Field {...frame}>
      <Textarea {...native} {...control} className={cn(mono && 'font-mono')} />
    </Field>
  );
}

export function PasswordField(props: Native<'input'>) {
  const t = useTranslations('ui.form');
  const [own, native] = split(props);
  const { frame, control } = useTextField<HTMLInputElement>(own);
  const [visible, setVisible] = useState(false);

  return (
    <Field {...frame}>
      <div className="relative">
        <Input
          autoComplete="current-password"
          autoCapitalize="none"
          spellCheck={false}
          {...native}
          {...control}
          type={visible ? 'text' : 'password'}
          className="pr-10"
        />
        <Button
          variant="ghost"
          size="sm"
          icon={visible ? <EyeOff /> : <Eye />}
          onClick={() => setVisible(!visible)}
          className="absolute top-1 right-1 w-7 px-0"
        >
          <span className="sr-only">{t(visible ? 'hidePassword' : 'showPassword')}</span>
        </Button>
      </div>
    </Field>
  );
}

/** Its value is a number, or null when it is empty. One that cannot be null must be `required`. */
export function NumberField<Value extends number | null>({
  unit,
  ...props
}: Native<'input', Value> & { unit?: string }) {
  const t = useTranslations('ui.form');
  const [own, native] = split(props);
  const { value, setValue, frame, control } = useField(own, {
    check: (number) => (Number.isNaN(number) ? t('notNumber') : undefined),
    describe: (number) => (number === null ? undefined : `${number} ${unit ?? ''}`.trim()),
  });
  const [typed, setTyped] = useState<string | null>(null);
  const ref = useEarlyInput<HTMLInputElement>(type);

  function type(text: string) {
    setTyped(text);
    setValue(parseNumber(text, unit) as Value);
  }

  // "1." stays as typed for as long as it means the form's value.
  const isCurrent = typed !== null && Object.is(parseNumber(typed, unit), value ?? null);

  return (
    <Field {...frame}>
      <div className="flex items-center gap-2">
        <Input
          inputMode="decimal"
          autoComplete="off"
          {...native}
          {...control}
          ref={ref}
          value={isCurrent ? typed : String(value ?? '')}
          onChange={(event) => type(event.target.value)}
          aria-describedby={
            cn(unit && `${control.id}-unit`, control['aria-describedby']) || undefined
          }
          className="tabular-nums"
        />
        {unit && (
          <span id={`${control.id}-unit`} className="shrink-0 text-muted">
            {unit}
          </span>
        )}
      </div>
    </Field>
  );
}
