import { LoaderCircle } from 'lucide-react';
import { cn } from './cn';

/** Decoration only: whatever holds it says in words or with `aria-busy` that it is working. */
export function Spinner({ className }: { className?: string }) {
  return <LoaderCircle aria-hidden className={cn('size-4 shrink-0 animate-spin', className)} />;
}
