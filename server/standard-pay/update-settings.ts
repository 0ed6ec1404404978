import { z } from 'zod';
import { onProgram } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { planEdit } from '@/server/db/plan-edit';
import { resumeDeliveries } from '@/server/deliveries/resume-deliveries';
import { callableUrlField } from '@/server/outbound/url-field';
import { withoutQuery } from '@/server/outbound/without-query';
import { currencyField } from '@/server/payments/money-fields';
import { standardPaySettings } from '@/server/payments/tables';
import { termsOf } from '@/server/payments/terms';
import { lockProgram, programTarget } from '@/server/programs/program-row';
import { editFields } from '@/server/refusals/expected';
import { idField } from '@/server/refusals/fields';
import { Refusal } from '@/server/refusals/refusal';
import { readStandardSettings, wechatCurrency } from './read-settings';

type Settings = Awaited<ReturnType<typeof readStandardSettings>>;

const forAudit = ({ defaultCurrency, refundNotifyUrl }: Settings) => ({
  defaultCurrency,
  refundNotifyUrl: refundNotifyUrl && withoutQuery(refundNotifyUrl),
});

/** A new refund URL also gets the notifications that have waited for one. */
export const updateStandardSettings = operation({
  input: z.object({
    appid: idField,
    ...editFields({ defaultCurrency: currencyField, refundNotifyUrl: callableUrlField.nullable() }),
  }),
  access: onProgram('program.keys'),
  run: ({ input: { appid, ...input }, tenancy, transact }) =>
    transact(async (write) => {
      const program = await lockProgram(write, appid);
      const old = await readStandardSettings(write.tx, appid);
      const changed = planEdit(old, input);
      if (!changed) return { resumed: 0 };

      const { defaultCurrency = wechatCurrency, refundNotifyUrl } = changed.after;
      const { currencies } = await termsOf(write.tx, program);
      if (![wechatCurrency, ...currencies].includes(defaultCurrency)) {
        const params = { currencies: currencies.join(', ') };
        throw new Refusal('payment.currency_off', params, { field: 'defaultCurrency' });
      }

      const settings = { ...old, ...changed.after };
      await write.tx
        .insert(standardPaySettings)
        .values({ appid, ...settings })
        .onConflictDoUpdate({ target: standardPaySettings.appid, set: changed.after });

      await write.audit({
        action: 'payment.configure_standard',
        tenancy,
        target: programTarget(program),
        before: forAudit(old),
        after: forAudit(settings),
      });
      return {
        resumed: refundNotifyUrl ? await resumeDeliveries(write, appid, ['refund_notice']) : 0,
      };
    }),
});
