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

  return (
    <Radix.Root
      aria-hidden
      className={cn(
        'inline-flex shrink-0 select-none overflow-hidden rounded-full align-middle',
        sizes[size],
        className,
      )}
    >
      {src && <Radix.Image src={src} alt="" className="size-full object-cover" />}
      <Radix.Fallback
        data-initial={characters[0]?.toUpperCase()}
        style={{ backgroundColor: colours[sum % colours.length] }}
        className="grid size-full place-items-center font-semibold text-white before:content-[attr(data-initial)]"
      />
    </Radix.Root>
  );
}

/** The same for a program, team or superapp. */
export function ProgramIcon({ className, ...rest }: Props) {
  return <Avatar className={cn('rounded-[25%]', className)} {...rest} />;
}
