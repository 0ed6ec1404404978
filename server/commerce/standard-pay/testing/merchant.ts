import { expect } from 'vitest';
import { Aes, Formatter, Rsa, Wechatpay } from 'wechatpay-axios-plugin';
import { rotateMerchantKey } from '@/server/commerce/merchants/merchant-keys';
import { addSeller } from '@/server/testing/seller';

/** The library as published, with its address moved to our server. It refuses any reply that we did not sign. */
export function clientFor(keys, baseUrl) {
  return new Wechatpay({
    mchid: keys.mchid,
    serial: keys.serialNo,
    privateKey: keys.privateKey,
    certs: { [keys.platformSerial]: keys.platformPublicKey },
    baseURL: `${baseUrl}/`,
    proxy: false,
  });
}

/** A seller with merchant keys, and a client that calls `baseUrl` with them. */
export async function addMerchant(platform, baseUrl) {
  const seller = await addSeller(platform);
  const keys = await rotateMerchantKey(platform, seller.owner, seller);
  const { v3 } = clientFor(keys, baseUrl);
  const { mchid, appid, openid } = seller;

  const transaction = (out_trade_no, changes) => ({
    ...{ appid, mchid, out_trade_no, description: '乌龙茶', attach: 'table 4' },
    ...{
      notify_url: `${seller.partner.url}/paid`,
      amount: { total: 12_000, currency: 'USD' },
      payer: { openid },
    },
    ...changes,
  });
  const byNumber = v3.pay.transactions.outTradeNo._out_trade_no_;

  return {
    ...{ ...seller, keys, v3, transaction },
    create: async (...given) =>
      (await v3.pay.transactions.jsapi.post(transaction(...given))).data.prepay_id,
    query: async (out_trade_no) => (await byNumber.get({ out_trade_no, params: { mchid } })).data,
    close: (out_trade_no) => byNumber.close.post({ mchid }, { out_trade_no }),

    /** The last notification, verified and decrypted by the library. */
    notification() {
      const { headers, body } = seller.partner.requests.at(-1);
      const signed = Formatter.response(
        headers['wechatpay-timestamp'],
        headers['wechatpay-nonce'],
        body,
      );
      expect(Rsa.verify(signed, headers['wechatpay-signature'], keys.platformPublicKey)).toBe(true);

      const { event_type, resource } = JSON.parse(body);
      return {
        event_type,
        ...JSON.parse(
          Aes.AesGcm.decrypt(
            resource.ciphertext,
            keys.apiV3Key,
            resource.nonce,
            resource.associated_data,
          ),
        ),
      };
    },
  };
}
