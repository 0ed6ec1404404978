import type { ReactNode } from 'react';
import { cn } from '../cn';
import { Logo } from '../logo';
import { PreferenceButtons } from './preference-menus';

type Props = {
  title: string;
  description?: ReactNode;
  footer?: ReactNode;
  wide?: boolean;
  children?: ReactNode;
};

/** A whole page, for signing in, first-run set-up and invitations. */
export function AuthCard({ title, description, footer, wide, children }: Props) {
  return (
    <div className="flex min-h-dvh flex-col items-center bg-[radial-gradient(60rem_26rem_at_top,var(--color-accent-soft),transparent)] bg-canvas px-4">
      <main
        className={cn(
          'flex w-full flex-1 flex-col justify-center gap-6 py-10',
          wide ? 'max-w-xl' : 'max-w-100',
        )}
      >
        <div className="flex justify-center">
          <Logo wordmark />
        </div>
        <div className="flex flex-col gap-6 rounded-2xl border bg-surface p-6 shadow-black/5 shadow-xl sm:p-8">
          <div className="wrap-anywhere">
            <h1 className="font-semibold text-xl tracking-tight">{title}</h1>
            {description && <div className="mt-1.5 text-muted">{description}</div>}
          </div>
          {children}
        </div>
        {footer && <div className="text-center text-compact text-muted">{footer}</div>}
      </main>
      <footer className="pb-6">
        <PreferenceButtons />
      </footer>
    </div>
  );
}
