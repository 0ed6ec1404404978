import { useTranslations } from 'next-intl';
import { useProgramPayments } from '@/components/commerce/payments/program/use-program-payments';
import { useReaderText } from '@/components/core/i18n/use-reader-text';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { paths } from '@/server/core/console-paths';

/** Says why users cannot buy the program's items, released or not. */
export function ItemsObstacle({ appid }: { appid: string }) {
  const t = useTranslations('items.obstacle');
  const readerText = useReaderText();
  const obstacle = useProgramPayments(appid).obstacles.items;
  const action = (
    <Button size="sm" href={paths.programPayments(appid)}>
      {t('action')}
    </Button>
  );

  return (
    obstacle && (
      <Callout tone="warning" title={t('title')} action={action}>
        {readerText(obstacle)}
      </Callout>
    )
  );
}

/** Whether releasing an item in this currency, or all of them, puts it on sale. */
export function useSells(appid: string, currency?: string): boolean {
  const { obstacles, terms } = useProgramPayments(appid);
  return !obstacles.items && (!currency || terms.currencies.includes(currency));
}
