'use client';

import { Avatar as Radix } from 'radix-ui';
import { cn } from './cn';

const sizes = {
  xs: 'size-5 text-[0.625rem]',
  sm: 'size-6 text-xs',
  md: 'size-8 text-sm',
  lg: 'size-12 text-xl',
  xl: 'size-16 text-2xl',
};

// Each carries white text at 4.5:1 or more.
const colours = [
  '#534fe0',
  '#0b6bcb',
  '#0b7a75',
  '#2f7d32',
  '#a85a00',
  '#c2365f',
  '#8a3fc7',
  '#526077',
];

type Props = { name: string; src?: string | null; size?: keyof typeof sizes; className?: string };

/** A person's picture or initial. Hidden from screen readers, so put the name beside it. */
export function Avatar({ name, src, size = 'md', className }: Props) {
  const characters = Array.from(name.trim());
  const sum = characters.reduce((total, character) => total + (character.codePointAt(0) ?? 0), 0);
  const shape = cn('shrink-0 select-none rounded-full align-middle', sizes[size], className);

  const initial = (
    <span
      aria-hidden
      data-initial={characters[0]?.toUpperCase()}
      style={{ backgroundColor: colours[sum % colours.length] }}
      className={`${shape} inline-grid place-items-center font-semibold text-white before:content-[attr(data-initial)]`}
    />
  );

  // A table has dozens without a picture, and those are spared Radix's four components.
  if (!src) return initial;

  return (
    <Radix.Root aria-hidden className="contents">
      <Radix.Image src={src} alt="" className={`${shape} inline-block object-cover`} />
      <Radix.Fallback asChild>{initial}</Radix.Fallback>
    </Radix.Root>
  );
}

/** The same for a program, team or superapp. */
export function ProgramIcon({ className, ...rest }: Props) {
  return <Avatar className={cn('rounded-[25%]', className)} {...rest} />;
}
