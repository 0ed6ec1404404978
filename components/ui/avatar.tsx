'use client';

import { useState } from 'react';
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
  const [broken, setBroken] = useState<string>();
  const shape = cn('shrink-0 select-none rounded-full align-middle', sizes[size], className);

  if (src && src !== broken) {
    return (
      // biome-ignore lint/performance/noImgElement: an icon is small, so Next's optimiser would only add script
      <img
        src={src}
        alt=""
        className={`${shape} inline-block max-w-none object-cover`}
        onError={() => setBroken(src)}
        // It may have failed before React took the page over.
        ref={(image) => {
          if (image?.complete && image.naturalWidth === 0) setBroken(src);
        }}
      />
    );
  }

  const characters = Array.from(name.trim());
  const sum = characters.reduce((total, character) => total + (character.codePointAt(0) ?? 0), 0);

  return (
    <span
      aria-hidden
      data-initial={characters[0]?.toUpperCase()}
      style={{ backgroundColor: colours[sum % colours.length] }}
      className={`${shape} inline-grid place-items-center font-semibold text-white before:content-[attr(data-initial)]`}
    />
  );
}

/** The same for a program, team or superapp. */
export function ProgramIcon({ className, ...rest }: Props) {
  return <Avatar className={cn('rounded-[25%]', className)} {...rest} />;
}
