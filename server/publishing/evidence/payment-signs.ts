import { coversHost } from '@/toolchain/domains/match';

/* What payment outside the bridge looks like. These are signs for a reviewer, not proof. */

/** Hosts that take a payment, by provider. A provider's other hosts, such as its CDN, are not here. */
const paymentHosts: Record<string, string[]> = {
  'WeChat Pay': ['api.mch.weixin.qq.com', 'api2.mch.weixin.qq.com', 'wx.tenpay.com'],
  Alipay: ['openapi.alipay.com', 'mapi.alipay.com', 'qr.alipay.com', 'mclient.alipay.com'],
  UnionPay: ['gateway.95516.com', 'qr.95516.com'],
  Stripe: ['api.stripe.com', 'js.stripe.com', 'checkout.stripe.com', 'buy.stripe.com'],
  PayPal: ['paypal.com', '*.paypal.com', 'paypal.me', 'www.paypal.me'],
  Braintree: ['*.braintreegateway.com', '*.braintree-api.com'],
  Adyen: ['checkoutshopper-live.adyen.com', '*.adyenpayments.com'],
  Square: ['connect.squareup.com', 'square.link', 'cash.app'],
  'Checkout.com': ['api.checkout.com', 'pay.checkout.com'],
  Razorpay: ['api.razorpay.com', 'checkout.razorpay.com', 'rzp.io'],
  Paystack: ['api.paystack.co', 'checkout.paystack.com'],
  Flutterwave: ['api.flutterwave.com', 'checkout.flutterwave.com'],
  'Mercado Pago': ['api.mercadopago.com', 'mpago.la'],
  Midtrans: ['app.midtrans.com', 'api.midtrans.com'],
  Xendit: ['api.xendit.co', 'checkout.xendit.co'],
  Paddle: ['checkout.paddle.com', 'buy.paddle.com'],
  Coinbase: ['commerce.coinbase.com', 'api.commerce.coinbase.com'],
};

export function paymentProviderAt(host: string): string | undefined {
  return Object.keys(paymentHosts).find((provider) =>
    paymentHosts[provider]?.some((pattern) => coversHost(pattern, host)),
  );
}

export interface PaymentLink {
  link: string;
  offset: number;
}

/** Links that open a wallet at its payment screen. Of Alipay's, only those to its pay, collect, transfer and scan apps. */
const paymentLink = new RegExp(
  [
    'weixin://(?:wxpay|wap/pay)',
    'wxp://\\w',
    'alipays?://[^\\s\'"`]{0,80}(?:appId=(?:20000056|20000123|09999988)|saId=10000007)',
    'upi://pay',
    'venmo://paycharge',
    '\\bbitcoin:(?:bc1|[13])[a-z0-9]{20}',
    '\\bethereum:0x[0-9a-f]{40}',
  ]
    .map((start) => `${start}[^\\s'"\`<]{0,100}`)
    .join('|'),
  'i',
);

export function findPaymentLink(text: string): PaymentLink | null {
  const match = paymentLink.exec(text);

  return match && { link: match[0], offset: match.index };
}

/** A card's number alone may be a loyalty card's. With a security code, it is a payment card's. */
export function asksForCard(fields: string[]): boolean {
  return (
    fields.some((field) => /card[\s_-]*(number|no\b)|cc-number|卡号/i.test(field)) &&
    fields.some((field) => /\bcv[vcn]2?\b|cc-csc|security[\s_-]*code|安全码/i.test(field))
  );
}

/** ISO 13616: moved to the end and read as a number, the first four characters leave 1 modulo 97. */
function isIban(text: string): boolean {
  const packed = text.replaceAll(' ', '');
  const digits = [...(packed.slice(4) + packed.slice(0, 4))].map((one) => Number.parseInt(one, 36));

  return packed.length >= 15 && BigInt(digits.join('')) % 97n === 1n;
}

const asksToPay = /\b(transfer|wire|send|pay|deposit)\b|转账|汇款|打款|付款/i;
const paysPrivately =
  /(加|添加)(客服|我)?(微信|QQ|支付宝)[^\n]{0,20}(转账|付款|充值|购买)|(微信|支付宝)转账|扫(码|描)[^\n]{0,10}(收款码|转账)/i;

/** The words with which a page asks for money to be sent to an account. */
export function findTransferRequest(text: string): string | undefined {
  const privately = paysPrivately.exec(text)?.[0];
  if (privately || !asksToPay.test(text)) return privately;

  const ibans = text.match(/\b[A-Z]{2}\d{2}(?: ?[A-Z0-9]{4}){2,7}(?: ?[A-Z0-9]{1,3})?\b/g) ?? [];
  const wallet = /\b(?:0x[0-9a-fA-F]{40}|bc1[a-z0-9]{25,60})\b/.exec(text)?.[0];

  return ibans.find(isIban) ?? wallet;
}
