import { cn } from './cn';

export function Logo({ wordmark = false, className }: { wordmark?: boolean; className?: string }) {
  return (
    <span className="inline-flex items-center gap-2.5 font-semibold text-lg tracking-tight">
      <svg viewBox="0 0 32 32" aria-hidden="true" className={cn('size-7 shrink-0', className)}>
        <rect width="32" height="32" rx="8" className="fill-accent-solid" />
        <path d="M9.5 24v-9a6.5 6.5 0 0 1 13 0v9" fill="none" stroke="#fff" strokeWidth="3" />
        <path d="M13.5 24v-5a2.5 2.5 0 0 1 5 0v5z" fill="#fff" opacity=".6" />
      </svg>
      <span className={wordmark ? undefined : 'sr-only'}>Atrium</span>
    </span>
  );
}
