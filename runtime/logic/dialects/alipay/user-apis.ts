import { asFields, asList, asText, type Fields } from '@/runtime/shared/values';
import { authorized } from './events';
import { adapt, type Translations } from './translation';

const paymentResults = { paid: '9000', cancelled: '6001' };

function describeUser({ userInfo }: Fields): Fields {
  const { nickName, avatarUrl } = asFields(userInfo);

  return { nickName, avatar: avatarUrl };
}

/** Alipay hands these over as the JSON text of its own gateway's reply. */
function asGatewayReply(fields: Fields): Fields {
  return { response: JSON.stringify({ response: { code: '10000', msg: 'Success', ...fields } }) };
}

/** The parameters of `requestPayment`, as the program's backend signed them. */
function readOrder(orderStr: unknown): Fields {
  const text = asText(orderStr).trim();

  if (!text) throw new Error('parameter error: orderStr is required, and tradeNO is not read');

  return text.startsWith('{') ? JSON.parse(text) : Object.fromEntries(new URLSearchParams(text));
}

export const userApis: Translations = {
  later: {
    async getAuthCode({ scopes = 'auth_base' }, { call, wx }) {
      const asked = [scopes].flat();
      const known = asked.filter((scope) => scope === 'auth_base' || scope === 'auth_user');
      const unknown = asked.filter((scope) => !known.includes(scope as never));

      if (asked.includes('auth_user')) await wx.getUserProfile?.({});

      return {
        authCode: asFields(await call({})).code,
        authSuccessScopes: known,
        authErrorScopes: Object.fromEntries(unknown.map((scope) => [scope, 'not supported'])),
      };
    },

    getAuthUserInfo: adapt(() => ({}), describeUser),
    getOpenUserInfo: adapt(
      () => ({}),
      (result) => ({ ...describeUser(result), ...asGatewayReply(describeUser(result)) }),
    ),

    getPhoneNumber() {
      const { phoneCode } = authorized;

      authorized.phoneCode = undefined;

      if (!phoneCode) throw new Error('auth deny: the user must first press a getAuthorize button');

      return { response: JSON.stringify({ response: phoneCode }) };
    },

    async tradePay({ orderStr }, { call }) {
      try {
        await call(readOrder(orderStr));

        return { resultCode: paymentResults.paid };
      } catch (error) {
        if (/cancel/.test(asText(asFields(error).errMsg)))
          return { resultCode: paymentResults.cancelled };

        throw error;
      }
    },

    requestSubscribeMessage: adapt(
      ({ entityIds }) => ({ tmplIds: asList(entityIds) }),
      ({ errMsg: _errMsg, ...answers }) => {
        const accepted = Object.keys(answers).filter((id) => answers[id] === 'accept');

        return {
          ...answers,
          show: true,
          behavior: accepted.length > 0 ? 'subscribe' : 'cancel',
          result: { subscribeEntityIds: accepted },
        };
      },
    ),
  },
};
