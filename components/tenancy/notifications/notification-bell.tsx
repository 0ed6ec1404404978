'use client';

import { useInfiniteQuery, useMutation } from '@tanstack/react-query';
import { Bell } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { Popover } from 'radix-ui';
import { useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { EmptyState } from '@/components/ui/empty-state';
import { floatingPanel } from '@/components/ui/floating';
import { Skeleton } from '@/components/ui/skeleton';
import { toast } from '@/components/ui/toast';
import { useErrorMessage } from '@/components/ui/use-error-message';
import { NotificationRow } from './notification-row';

export function NotificationBell() {
  const t = useTranslations('notifications');
  const trpc = useTRPC();
  const errorMessage = useErrorMessage();
  const [open, setOpen] = useState(false);

  const list = useInfiniteQuery(
    trpc.account.notifications.infiniteQueryOptions(
      { limit: 15 },
      { getNextPageParam: (page) => page.nextCursor, refetchInterval: 15_000 },
    ),
  );
  const markRead = useMutation(
    trpc.account.markRead.mutationOptions({ onError: (error) => toast.error(errorMessage(error)) }),
  );

  const unread = list.data?.pages[0]?.unread ?? 0;
  const items = list.data?.pages.flatMap((page) => page.items);

  function toggle(next: boolean) {
    setOpen(next);
    if (next) list.refetch();
  }

  const trigger = (
    <Button
      variant="ghost"
      aria-label={t('open', { unread })}
      icon={<Bell />}
      className="relative size-9 px-0"
    >
      {unread > 0 && (
        <span className="absolute top-0 right-0 min-w-4 rounded-full bg-accent-solid px-1 text-[0.625rem]/4 text-white tabular-nums">
          {unread > 99 ? '99+' : unread}
        </span>
      )}
    </Button>
  );

  return (
    <Popover.Root open={open} onOpenChange={toggle}>
      <Popover.Trigger asChild>{trigger}</Popover.Trigger>
      <Popover.Content
        aria-label={t('title')}
        align="end"
        sideOffset={6}
        collisionPadding={8}
        className={cn(floatingPanel, 'w-96 overflow-clip')}
      >
        <div className="flex h-11 items-center justify-between border-b pr-2 pl-4">
          <h2 className="font-semibold">{t('title')}</h2>
          {unread > 0 && (
            <Button variant="ghost" size="sm" onClick={() => markRead.mutate({})}>
              {t('markAllRead')}
            </Button>
          )}
        </div>

        <div className="max-h-[min(28rem,70dvh)] overflow-y-auto">
          {!items && list.error && <p className="p-4 text-muted">{errorMessage(list.error)}</p>}
          {list.isPending && <Skeleton className="m-4 h-12" />}
          {items?.length === 0 && <EmptyState title={t('none')} description={t('noneHint')} />}

          <ul className="divide-y">
            {items?.map((notification) => (
              <NotificationRow
                key={notification.id}
                notification={notification}
                onOpen={() => {
                  setOpen(false);
                  if (!notification.readAt) markRead.mutate({ notificationId: notification.id });
                }}
              />
            ))}
          </ul>

          {list.hasNextPage && (
            <div className="border-t p-2 text-center">
              <Button
                variant="ghost"
                loading={list.isFetchingNextPage}
                onClick={() => list.fetchNextPage()}
              >
                {t('older')}
              </Button>
            </div>
          )}
        </div>
      </Popover.Content>
    </Popover.Root>
  );
}
