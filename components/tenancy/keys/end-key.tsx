import { useTranslations } from 'next-intl';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import type { DialogProps } from '@/components/ui/dialog';
import type { KeyRow } from './key-row';
import { keyName } from './key-row';
import { KeyUseNotice } from './key-traffic';

type Props = Pick<DialogProps, 'trigger' | 'open' | 'onOpenChange'> & {
  of: KeyRow;
  /** The verb, such as "Retire". */
  action: string;
  effect: string;
  onEnd: () => Promise<unknown>;
};

/** Asks before a key ends, and shows how much it is still used. */
export function EndKey({ of, action, effect, onEnd, ...dialog }: Props) {
  const t = useTranslations('keys.end');

  return (
    <ConfirmDialog
      {...dialog}
      tone="danger"
      title={t('title', { action, name: keyName(of) })}
      effect={effect}
      confirmLabel={action}
      onConfirm={onEnd}
      success={t('done')}
    >
      <KeyUseNotice of={of} />
    </ConfirmDialog>
  );
}
