import { Menu, X } from 'lucide-react';
import { usePathname } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { Dialog } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { Button } from '../button';
import { dialogOverlay } from '../dialog';
import { Sidebar, type SidebarProps } from './sidebar';

type Props = SidebarProps & { topBarStart?: ReactNode; topBarEnd?: ReactNode };

export function AppBars({ topBarStart, topBarEnd, ...sidebar }: Props) {
  return (
    <>
      <aside className="fixed inset-y-0 left-0 z-35 w-60 border-r bg-canvas max-lg:hidden">
        <Sidebar {...sidebar} />
      </aside>

      <header className="sticky top-0 z-30 flex h-14 items-center gap-2 border-b bg-surface px-4 sm:px-8">
        <Drawer {...sidebar} />
        <div className="flex min-w-0 flex-1 items-center gap-2">{topBarStart}</div>
        <div className="flex shrink-0 items-center gap-1.5">{topBarEnd}</div>
      </header>
    </>
  );
}

function Drawer(sidebar: SidebarProps) {
  const t = useTranslations('ui');
  const pathname = usePathname();
  const [openAt, setOpenAt] = useState<string | null>(null);

  // The switcher and the user menu also lead to other pages.
  if (openAt !== null && openAt !== pathname) setOpenAt(null);

  const trigger = (
    <Button
      variant="ghost"
      aria-label={t('shell.openNavigation')}
      icon={<Menu />}
      className="-ml-2 size-9 px-0 lg:hidden"
    />
  );

  return (
    <Dialog.Root open={openAt !== null} onOpenChange={(open) => setOpenAt(open ? pathname : null)}>
      <Dialog.Trigger asChild>{trigger}</Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay className={dialogOverlay} />
        <Dialog.Content
          aria-describedby={undefined}
          className="fixed inset-y-0 left-0 z-40 w-72 max-w-[80vw] animate-drawer border-r bg-canvas shadow-overlay outline-none"
        >
          <Dialog.Title className="sr-only">{t('shell.navigation')}</Dialog.Title>
          <Sidebar {...sidebar} onNavigate={() => setOpenAt(null)} />
          <Dialog.Close asChild>
            <Button
              aria-label={t('close')}
              icon={<X />}
              className="absolute top-3 -right-11 w-8 px-0"
            />
          </Dialog.Close>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
