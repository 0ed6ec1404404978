import type { TRPCLink } from '@trpc/client';
import { observable, type Unsubscribable } from '@trpc/server/observable';
import type { AppRouter } from '@/server/entry/console/types';

/** When the server wants to know that it is still the same person, asks them and sends the call again. */
export function askAgainLink(ask: () => Promise<boolean>): TRPCLink<AppRouter> {
  return () =>
    ({ op, next }) =>
      observable((observer) => {
        let sending: Unsubscribable = next(op).subscribe({
          next: (result) => observer.next(result),
          complete: () => observer.complete(),

          async error(error) {
            if (error.data?.reason === 'confirm_identity' && (await ask()))
              sending = next(op).subscribe(observer);
            else observer.error(error);
          },
        });

        return () => sending.unsubscribe();
      });
}
