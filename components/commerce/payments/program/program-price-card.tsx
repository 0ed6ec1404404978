import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { PriceFields, useAmountOf } from '@/components/commerce/payments/money-field';
import { useMoney } from '@/components/core/i18n/use-money';
import { useReaderText } from '@/components/core/i18n/use-reader-text';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { ReviewDialog } from '@/components/ui/form/review-dialog';
import { toDecimal } from '@/runtime/shared/money';
import { useProgramPayments, useProgramRefusal } from './use-program-payments';

export function ProgramPriceCard({ appid }: { appid: string }) {
  const t = useTranslations('payments.price');
  const money = useMoney();
  const amountOf = useAmountOf();
  const { price, terms, obstacles } = useProgramPayments(appid);
  const readerText = useReaderText();
  const refusal = useProgramRefusal(appid, 'payment.apply');
  const setPrice = useMutation(useTRPC().payments.setPrice.mutationOptions());

  const obstacle = obstacles.program && readerText(obstacles.program);
  // A price in a currency that has been turned off is mended by changing it.
  const blocksChange = (!price || terms.currencies.includes(price.currency)) && obstacle;
  const title = t(price ? 'change' : 'set');
  const priceOf = (values: { price: string; currency: string }) => ({
    amount: amountOf('price', values.price, values.currency),
    currency: values.currency,
  });

  const actions = (
    <>
      {price && (
        <ConfirmDialog
          trigger={
            <Button size="sm" unavailable={refusal}>
              {t('makeFree')}
            </Button>
          }
          title={t('makeFree')}
          effect={t('freeEffect')}
          confirmLabel={t('makeFree')}
          facts={{ price }}
          onConfirm={({ expected }) => setPrice.mutateAsync({ appid, price: null, expected })}
          success={t('saved')}
        />
      )}
      <ReviewDialog
        trigger={
          <Button size="sm" unavailable={refusal || blocksChange}>
            {title}
          </Button>
        }
        title={title}
        stored={{ record: { price } }}
        together={['price', 'currency']}
        defaultValues={{
          price: price ? toDecimal(price.amount, price.currency) : '',
          currency: price?.currency ?? terms.currencies[0] ?? '',
        }}
        onReview={async (values) => {
          const { amount, currency } = priceOf(values);
          return money(amount, currency);
        }}
        effect={(shown) => (
          <Callout tone="warning">
            {t(price ? 'changeEffect' : 'setEffect', { price: shown })}
          </Callout>
        )}
        confirmLabel={(shown) => t('charge', { price: shown })}
        onConfirm={(values, { expected }) =>
          setPrice.mutateAsync({ appid, price: priceOf(values), expected: expected.record })
        }
        success={t('saved')}
      >
        {({ fields }) => <PriceFields fields={fields} currencies={terms.currencies} />}
      </ReviewDialog>
    </>
  );

  return (
    <Card
      title={t('title')}
      description={
        price
          ? t(obstacle ? 'priced' : 'paid', { price: money(price.amount, price.currency) })
          : t('free')
      }
      actions={actions}
    >
      {price && obstacle && (
        <Callout tone="danger" title={t('cannotSell')}>
          <p>{obstacle}</p>
          <p>{t('cannotSellEffect')}</p>
        </Callout>
      )}
    </Card>
  );
}
