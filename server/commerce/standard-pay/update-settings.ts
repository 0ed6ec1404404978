import { z } from 'zod';
import { currencyField } from '@/server/commerce/payments/money-fields';
import { termsOf } from '@/server/commerce/payments/terms';
import { planEdit } from '@/server/core/db/plan-edit';
import { editFields } from '@/server/core/errors/expected';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { lockProgram, programTarget } from '@/server/tenancy/programs/program-row';
import { resumeDeliveries } from '@/server/workflow/deliveries/resume-deliveries';
import { callableUrlField } from '@/server/workflow/outbound/url-field';
import { withoutQuery } from '@/server/workflow/outbound/without-query';
import { readStandardSettings, wechatCurrency } from './read-settings';
import { standardPaySettings } from './tables';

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
