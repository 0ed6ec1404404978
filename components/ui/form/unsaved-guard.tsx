import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { Button } from '../button';
import { Dialog } from '../dialog';
import { type Departure, useLeaveGuard } from '../use-leave-guard';

/** While it is mounted, leaving the page takes a yes. */
export function UnsavedGuard() {
  const t = useTranslations('ui.unsaved');
  const [held, setHeld] = useState<Departure | null>(null);

  useLeaveGuard((departure) => {
    // A filter or an anchor changes the address, and leaves the form as it is.
    if (new URL(departure.href, location.href).pathname === location.pathname) return false;

    setHeld(departure);
    return true;
  });

  function discard() {
    setHeld(null);
    held?.go();
  }

  return (
    <Dialog
      open={held !== null}
      onOpenChange={() => setHeld(null)}
      size="sm"
      title={t('title')}
      description={t('effect')}
      footer={
        <>
          <Button onClick={() => setHeld(null)}>{t('stay')}</Button>
          <Button variant="danger" onClick={discard}>
            {t('discard')}
          </Button>
        </>
      }
    />
  );
}
