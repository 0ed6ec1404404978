import { useMutation } from '@tanstack/react-query';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useProgramRefusal } from '@/components/commerce/payments/program/use-program-payments';
import { useTRPC } from '@/components/core/trpc/client';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { Dialog } from '@/components/ui/dialog';
import { DropdownMenu, MenuItem } from '@/components/ui/dropdown-menu';
import { useAction } from '@/components/ui/use-action';
import { paths } from '@/server/core/console-paths';
import { ItemDialog } from './item-dialog';
import type { Item } from './item-list';
import { ItemRevisions } from './item-revisions';
import { useSells } from './items-obstacle';
import { ReleaseItems, SubmitItems } from './publish-dialogs';

type ItemDialogName =
  'edit' | 'submit' | 'withdraw' | 'release' | 'retire' | 'discard' | 'revisions';

export function ItemActions({ appid, item }: { appid: string; item: Item }) {
  const t = useTranslations('items');
  const trpc = useTRPC();
  const router = useRouter();
  const { run } = useAction();
  const refusal = useProgramRefusal(appid, 'item.edit');
  const [shown, setShown] = useState<ItemDialogName | null>(null);

  const retire = useMutation(trpc.items.retire.mutationOptions());
  const discard = useMutation(trpc.items.discard.mutationOptions());
  const withdraw = useMutation(trpc.requests.withdraw.mutationOptions());
  const createOrder = useMutation(trpc.orders.createSandbox.mutationOptions());

  const { status, released, retiredAt, request, productId: id } = item;
  const target = { appid, itemId: item.id };
  const sells = useSells(appid, released?.currency);
  const inReview = status === 'in_review';
  const dialog = (name: ItemDialogName) => ({
    open: shown === name,
    onOpenChange: () => setShown(null),
  });
  const opens = (name: ItemDialogName) => ({
    unavailable: refusal,
    onSelect: () => setShown(name),
  });

  async function orderInSandbox() {
    const { orderId } = await createOrder.mutateAsync(target);
    router.push(paths.order(orderId));
  }

  return (
    <>
      <DropdownMenu label={t('actionsFor', { id })}>
        <MenuItem {...opens('edit')} unavailable={refusal || (inReview && t('withdrawFirst'))}>
          {t('edit')}
        </MenuItem>
        {(status === 'draft' || status === 'rejected') && (
          <MenuItem {...opens('submit')}>{t('submit.action')}</MenuItem>
        )}
        {inReview && <MenuItem {...opens('withdraw')}>{t('withdraw.action')}</MenuItem>}
        {status === 'approved' && <MenuItem {...opens('release')}>{t('release.action')}</MenuItem>}
        <MenuItem unavailable={refusal} onSelect={() => run(orderInSandbox)}>
          {t('sandboxOrder')}
        </MenuItem>
        <MenuItem onSelect={() => setShown('revisions')}>{t('revisions.title')}</MenuItem>
        {request && <MenuItem href={paths.request(request.id)}>{t('openRequest')}</MenuItem>}
        {retiredAt && (
          <MenuItem
            unavailable={refusal}
            onSelect={() =>
              run(
                () => retire.mutateAsync({ ...target, retired: false }),
                t(sells ? 'release.done' : 'release.doneUnsold'),
              )
            }
          >
            {t('restore')}
          </MenuItem>
        )}
        {released && !retiredAt && (
          <MenuItem tone="danger" {...opens('retire')}>
            {t('retire.action')}
          </MenuItem>
        )}
        {!item.latest.releasedAt && !inReview && (
          <MenuItem tone="danger" {...opens('discard')}>
            {t(released ? 'discard.change' : 'discard.item')}
          </MenuItem>
        )}
      </DropdownMenu>

      {shown && (
        <>
          <ItemDialog appid={appid} item={item} {...dialog('edit')} />
          <SubmitItems appid={appid} item={item} {...dialog('submit')} />
          <ReleaseItems appid={appid} item={item} {...dialog('release')} />
          {request && (
            <ConfirmDialog
              {...dialog('withdraw')}
              title={t('withdraw.title')}
              effect={t('withdraw.effect')}
              confirmLabel={t('withdraw.action')}
              onConfirm={() => withdraw.mutateAsync({ requestId: request.id })}
            />
          )}
          <ConfirmDialog
            {...dialog('retire')}
            tone="danger"
            title={t('retire.title', { id })}
            effect={t('retire.effect')}
            confirmLabel={t('retire.action')}
            onConfirm={() => retire.mutateAsync({ ...target, retired: true })}
          />
          <ConfirmDialog
            {...dialog('discard')}
            tone="danger"
            title={t(released ? 'discard.change' : 'discard.item')}
            effect={t(released ? 'discard.changeEffect' : 'discard.itemEffect', { id })}
            confirmLabel={t('discard.action')}
            facts={item.latest}
            onConfirm={({ expected }) => discard.mutateAsync({ ...target, expected })}
          />
          <Dialog {...dialog('revisions')} size="lg" title={t('revisions.of', { id })}>
            <ItemRevisions appid={appid} item={item} />
          </Dialog>
        </>
      )}
    </>
  );
}
