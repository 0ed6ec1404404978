import { expect, test } from 'vitest';
import { addMerchant } from '@/server/commerce/standard-pay/testing/merchant';
import { isGatewayPath } from '@/server/entry/gateway/create-gateway';
import { send } from '@/server/testing/http';
import { startTestPlatform } from '@/server/testing/test-platform';
import { listFailedCalls } from './call-failures';

const { platform, url } = await startTestPlatform();

const merchant = await addMerchant(platform, url);
const listed = async (tenant = merchant) =>
  (await listFailedCalls(platform, tenant.developer, tenant)).map(
    ({ endpoint, errcode }) => `${errcode} ${endpoint}`,
  );

test.for([
  '/wxa/msg_sec_check',
  '/wxaapi/newtmpl/gettemplate',
  '/datacube/getweanalysisappidvisitpage',
  '/pay/downloadbill',
])('%s answers 48001, and is listed among the failed calls', async (path) => {
  expect(isGatewayPath(path)).toBe(true);

  for (const prefix of ['', '/openserver']) {
    expect(await merchant.withToken(prefix + path, { content: 'text' })).toEqual({
      errcode: 48001,
      errmsg: `api unauthorized, hint: Atrium does not offer the API ${path}.`,
    });
  }
  expect(await listed()).toContain(`48001 ${path}`);
});

test('the answer has HTTP 200, also with no credentials or a large body', async () => {
  const replies = [
    await send(`${url}/sns/oauth2/access_token`),
    await send(`${url}/wxa/img_sec_check`, { body: { media: 'x'.repeat(1_100_000) } }),
  ];
  expect(replies.map(({ status, json }) => [status, json.errcode])).toEqual(
    Array(2).fill([200, 48001]),
  );
});

test('WeChat Pay v2 is answered in its XML, and v3 with a signed 404', async () => {
  const body = `<xml><appid><![CDATA[${merchant.appid}]]></appid><total_fee>1</total_fee></xml>`;
  const reply = await fetch(`${url}/pay/unifiedorder`, { method: 'POST', body });
  expect(await reply.text()).toContain('<return_code><![CDATA[FAIL]]></return_code>');

  const { response } = await merchant.v3.certificates.get().catch((error) => error);
  expect([response.status, response.data.code]).toEqual([404, 'NOT_FOUND']);
  expect(response.headers['wechatpay-signature']).toBeTruthy();
  expect(await listed()).toEqual(
    expect.arrayContaining(['48001 /pay/unifiedorder', '404 /v3/certificates']),
  );
});

test('made-up paths cannot fill the list', async () => {
  const tenant = await addMerchant(platform, url);

  for (let n = 0; n < 5; n++) await send(`${url}/wxa/stranger${n}?appid=${tenant.appid}`);
  expect(await listed(tenant)).toEqual(['48001 /wxa/*']);

  for (let n = 0; n < 60; n++) await tenant.withToken(`/wxa/own${n}`, {});
  expect(await listed(tenant)).toHaveLength(51);
});
