'use client';

import { Slot } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';
import { Link } from './link';
import { Spinner } from './spinner';
import { Tooltip } from './tooltip';
import { type Fix, Unavailable } from './unavailable';

const base =
  'inline-flex shrink-0 select-none items-center justify-center gap-1.5 whitespace-nowrap rounded-lg border border-transparent font-medium text-compact transition-colors disabled:cursor-not-allowed disabled:opacity-55 [&_svg]:size-4 [&_svg]:shrink-0';

const variants = {
  primary: 'bg-accent-solid text-white shadow-card hover:brightness-90',
  secondary: 'border-line-strong bg-raised text-ink shadow-card hover:bg-subtle',
  ghost: 'text-muted hover:bg-selected hover:text-ink',
  danger: 'bg-danger-solid text-white shadow-card hover:brightness-90',
  'danger-outline': 'border-line-strong bg-raised text-danger shadow-card hover:bg-danger-soft',
};

const sizes = { sm: 'h-7 px-2.5', md: 'h-8 px-3', lg: 'h-10 px-4 text-sm' };

export type ButtonProps = ComponentProps<'button'> & {
  variant?: keyof typeof variants;
  size?: keyof typeof sizes;
  icon?: ReactNode;
  loading?: boolean;
  /** Renders a link to a page of the console. For a download, use `asChild` around an `<a>`. */
  href?: string;
  asChild?: boolean;
  /** Why the action cannot be taken now. The button stays focusable and says so. */
  unavailable?: string | false | null;
  fix?: Fix;
};

export function Button({
  variant = 'secondary',
  size = 'md',
  icon,
  loading = false,
  href,
  asChild,
  unavailable,
  fix,
  className,
  children,
  ...rest
}: ButtonProps) {
  if (unavailable) {
    const dimmed = 'cursor-not-allowed border-line bg-subtle text-muted';

    // The other props are left out: a dialog's or menu's trigger passes its handlers in them.
    return (
      <Unavailable reason={unavailable} fix={fix}>
        <button
          type="button"
          aria-label={rest['aria-label']}
          className={cn(base, sizes[size], className, dimmed)}
        >
          {icon}
          {children}
        </button>
      </Unavailable>
    );
  }

  const classes = cn(base, variants[variant], sizes[size], loading && 'cursor-progress', className);

  if (asChild || href) {
    return (
      <Slot.Root className={classes} {...rest}>
        {icon}
        <Slot.Slottable>{href ? <Link href={href}>{children}</Link> : children}</Slot.Slottable>
      </Slot.Root>
    );
  }

  // A loading button is not `disabled`, which would drop the keyboard's focus.
  return (
    <button
      type="button"
      className={classes}
      {...rest}
      aria-disabled={loading || rest['aria-disabled']}
      aria-busy={loading || undefined}
      onClick={loading ? (event) => event.preventDefault() : rest.onClick}
    >
      {loading ? <Spinner /> : icon}
      {children}
    </button>
  );
}

const squares = { sm: 'w-7', md: 'w-8', lg: 'w-10' };

type IconButtonProps = Omit<ButtonProps, 'children' | 'asChild'> & {
  label: string;
  icon: ReactNode;
};

export function IconButton({ label, size = 'md', className, ...rest }: IconButtonProps) {
  const button = (
    <Button
      variant="ghost"
      size={size}
      aria-label={label}
      className={cn('px-0', squares[size], className)}
      {...rest}
    />
  );

  return rest.unavailable ? button : <Tooltip content={label}>{button}</Tooltip>;
}
