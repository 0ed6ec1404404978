import type { Services } from '@/runtime/host/types';
import { ContainerError, type DeviceApi } from './device-api';
import type { PaymentSheet } from './types';

type Pay = (sheet: PaymentSheet) => Promise<boolean>;

function paymentServices(call: DeviceApi, pay: Pay, released: boolean): Services {
  async function show(sheet: PaymentSheet) {
    if (!(await pay(sheet))) throw new ContainerError('cancel', 'cancel', { errCode: -2 });
    return { errCode: 0 };
  }

  return {
    async requestPayment({ timeStamp, nonceStr, package: prepay, signType, paySign }) {
      return show(
        await call('/payments', { timeStamp, nonceStr, package: prepay, signType, paySign }),
      );
    },

    async requestVirtualPayment({ method, mode, signData, paySig, signature }) {
      const body = { method, mode, signData, paySig, signature, released };
      const { errCode, errMsg, ...sheet } = await call<
        PaymentSheet & { errCode: number; errMsg: string }
      >('/virtual-payments', body);

      if (errCode !== 0)
        throw new ContainerError('refused', errMsg.replace(/^\w+:fail /, ''), { errCode });
      return show(sheet);
    },
  };
}

/** The hooks that Atrium's own services answer for one user in one program. */
export function userServices(
  call: DeviceApi,
  pay: Pay | undefined,
  { released }: { released: boolean },
): Services {
  return {
    login: () => call('/login', {}),
    checkSession: () => call('/session'),
    getConsents: () => call('/consents'),
    recordConsent: (scope, granted) => call('/consents', { scope, granted }),
    getProfile: () => call('/profile', {}),
    getContactHint: (type) => call('/contact-hint', { type }),
    getContactCode: (type) => call('/contact-code', { type }),
    listSubscriptions: () => call('/subscriptions'),
    recordSubscriptions: (answers) => call('/subscriptions', { answers }),
    ...(pay && paymentServices(call, pay, released)),
  };
}
