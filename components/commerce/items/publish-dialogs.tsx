import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useProgramPayments } from '@/components/commerce/payments/program/use-program-payments';
import { useMoney } from '@/components/core/i18n/use-money';
import { useTRPC } from '@/components/core/trpc/client';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import type { Opening } from './item-dialog';
import type { Item } from './item-list';
import { ItemsObstacle, useSells } from './items-obstacle';

/** One item, or with none given, all `count` that are ready. */
type Props = Opening & { appid: string; item?: Item; count?: number; digest?: string };

export function SubmitItems({ appid, item, count = 1, digest = item?.digest, ...dialog }: Props) {
  const t = useTranslations('items.submit');
  const { itemsExempt } = useProgramPayments(appid).terms;
  const submit = useMutation(useTRPC().items.submit.mutationOptions());

  return (
    <ConfirmDialog
      {...dialog}
      facts={{ digest }}
      title={t('title', { count })}
      effect={t(itemsExempt ? 'exemptEffect' : 'effect')}
      reason={itemsExempt ? undefined : { label: t('note'), name: 'note', optional: true }}
      confirmLabel={t('action')}
      onConfirm={({ reason: note, expected }) =>
        submit.mutateAsync({ appid, note, expected, itemIds: item && [item.id] })
      }
      success={t(itemsExempt ? 'passed' : 'done')}
    />
  );
}

export function ReleaseItems({ appid, item, count = 1, digest = item?.digest, ...dialog }: Props) {
  const t = useTranslations('items.release');
  const money = useMoney();
  const release = useMutation(useTRPC().items.release.mutationOptions());
  const sells = useSells(appid, item?.latest.currency);

  function effect() {
    if (!item) return t(sells ? 'effect' : 'effectUnsold');

    const { name, price, currency } = item.latest;
    return t(sells ? 'effectOne' : 'effectOneUnsold', { name, price: money(price, currency) });
  }

  return (
    <ConfirmDialog
      {...dialog}
      facts={{ digest }}
      title={t('title', { count })}
      effect={
        <div className="grid gap-3">
          <p>{effect()}</p>
          <ItemsObstacle appid={appid} />
        </div>
      }
      confirmLabel={t('action')}
      onConfirm={({ expected }) =>
        release.mutateAsync({ appid, expected, itemIds: item && [item.id] })
      }
      success={t(sells ? 'done' : 'doneUnsold')}
    />
  );
}
