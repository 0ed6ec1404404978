'use client';

import { X } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { Dialog as Radix } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { useState } from 'react';
import { Button } from './button';
import { cn } from './cn';
import { useReturnFocus } from './use-return-focus';
import { useTypingGuard } from './use-typing-guard';

const widths = { sm: 'max-w-md', md: 'max-w-lg', lg: 'max-w-3xl' };

export const dialogOverlay = 'fixed inset-0 z-40 animate-fade bg-black/40 dark:bg-black/65';

export type DialogProps = {
  /** The button that opens it. Without one, pass `open` and `onOpenChange`. */
  trigger?: ReactElement;
  open?: boolean;
  onOpenChange?: (open: boolean) => void;
  title: ReactNode;
  description?: ReactNode;
  size?: keyof typeof widths;
  /** Ignores clicks outside, as any dialog does once something is typed in it. */
  sticky?: boolean;
  footer?: ReactNode;
  children?: ReactNode;
};

export function Dialog(props: DialogProps) {
  const { trigger, open, onOpenChange } = props;
  const focus = useReturnFocus(!!trigger);

  return (
    <Radix.Root open={open} onOpenChange={onOpenChange}>
      {trigger && <Radix.Trigger asChild>{trigger}</Radix.Trigger>}
      <Radix.Portal>
        <Radix.Overlay
          className={cn(
            dialogOverlay,
            'flex items-start justify-center overflow-y-auto p-3 pt-[8vh] sm:pt-[12vh]',
          )}
        >
          <Panel {...props} focus={focus} />
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}

/** Mounted only while open, so each opening starts with nothing typed. */
function Panel(props: DialogProps & { focus: ReturnType<typeof useReturnFocus> }) {
  const { title, description, size = 'md', sticky, footer, focus } = props;
  const t = useTranslations('ui');
  const typing = useTypingGuard();

  // Radix does not call `onOpenAutoFocus` if a field takes the focus as it mounts.
  useState(focus.remember);

  return (
    <Radix.Content
      {...(description ? {} : { 'aria-describedby': undefined })}
      onOpenAutoFocus={focus.remember}
      onCloseAutoFocus={focus.restore}
      onInput={typing.onInput}
      onEscapeKeyDown={typing.onEscapeKeyDown}
      onInteractOutside={(event) => (sticky || typing.hasText()) && event.preventDefault()}
      className={cn(
        'relative flex w-full min-w-0 animate-pop flex-col gap-5 rounded-2xl border border-line-strong bg-surface p-5 shadow-overlay outline-none',
        widths[size],
      )}
    >
      <div className="wrap-anywhere">
        <Radix.Title className="pr-8 font-semibold text-base tracking-tight">{title}</Radix.Title>
        {description && (
          <Radix.Description asChild>
            <div className="mt-1.5 text-muted">{description}</div>
          </Radix.Description>
        )}
      </div>
      {props.children}
      {footer && <DialogFooter>{footer}</DialogFooter>}
      <Radix.Close asChild>
        <Button
          variant="ghost"
          aria-label={t('close')}
          icon={<X />}
          className="absolute top-4 right-4 w-8 px-0"
        />
      </Radix.Close>
      {typing.isWarned && (
        <p
          role="alert"
          className="fixed inset-x-3 top-3 mx-auto w-fit rounded-lg bg-ink px-3 py-1.5 text-compact text-surface"
        >
          {t('escapeAgain')}
        </p>
      )}
    </Radix.Content>
  );
}

export function DialogFooter({ children }: { children: ReactNode }) {
  return (
    <div className="-mx-5 -mb-5 flex flex-wrap justify-end gap-2 rounded-b-2xl border-t bg-canvas px-5 py-3.5">
      {children}
    </div>
  );
}

/** Makes its one child close the dialog. */
export function DialogClose({ children }: { children: ReactElement }) {
  return <Radix.Close asChild>{children}</Radix.Close>;
}
