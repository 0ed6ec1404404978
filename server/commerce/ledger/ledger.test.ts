import { sql } from 'drizzle-orm';
import { describe, expect, test } from 'vitest';
import { searchConsole } from '@/server/admin/search/search-console';
import { listOrders } from '@/server/commerce/orders/read-orders';
import { MINUTE } from '@/server/core/clock';
import { updateSuperapp } from '@/server/tenancy/superapps/update-superapp';
import { send } from '@/server/testing/http';
import { addSeller, hmac } from '@/server/testing/seller';
import { tokenFor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { getRevenue } from './revenue';
import { getStatements } from './statements';

const { platform, url, clock } = await startTestPlatform();

describe('the books', () => {
  test('refuse a change, a deletion and a journal that does not balance', async () => {
    await (await addSeller(platform)).buy();
    const refusalOf = (statement) =>
      platform.db.execute(statement).catch((error) => (error.cause ?? error).message);

    expect(await refusalOf(sql`update ledger_entries set amount = 0`)).toContain('append-only');
    expect(await refusalOf(sql`delete from ledger_entries`)).toContain('append-only');
    expect(
      await refusalOf(sql`
        insert into ledger_entries
        select (jsonb_populate_record(entry, '{"id": "led_x", "journal_id": "x", "amount": 1}')).* from ledger_entries entry limit 1`),
    ).toContain('does not balance');
  });

  test("give revenue and statements by the superapp's own calendar", async () => {
    const seller = await addSeller(platform);
    const { admin, analyst, superappId, teamId } = seller;
    await updateSuperapp(platform, admin, { superappId, timeZone: 'Asia/Tokyo' });

    clock.advance(Date.parse('2090-01-31T14:50:00Z') - clock.now().getTime());
    const renewed = { ...seller, sessionKey: (await seller.logIn()).session_key };
    const buy = async (fields) => {
      const body = seller.signed(fields);
      const order = await seller.order({
        ...body,
        signature: hmac(renewed.sessionKey, body.signData),
      });
      await seller.reportPaid(order, { total: order.total });
      return order;
    };
    const january = await buy({ outTradeNo: 'january', buyQuantity: 10 });
    clock.advance(20 * MINUTE);
    await buy({});
    await seller.report('/refunds', {
      refundId: (await seller.refund(january, 1000)).id,
      state: 'refunded',
    });

    const statementFor = async (month) =>
      (await getStatements(platform, analyst, { placeId: teamId, month })).statements;
    expect(await statementFor('2090-01')).toMatchObject([
      { mchid: seller.mchid, sales: 1990, refunds: 0, commission: 298, net: 1692 },
    ]);
    expect(await statementFor()).toMatchObject([
      { sales: 199, refunds: 1000, commission: -121, net: -680 },
    ]);

    const [{ days }] = (
      await getRevenue(platform, admin, {
        scopeId: superappId,
        from: '2090-01-30',
        to: '2090-02-01',
      })
    ).currencies;
    expect(days.map(({ day, sales }) => [day, sales])).toEqual([
      ['2090-01-30', 0],
      ['2090-01-31', 1990],
      ['2090-02-01', 199],
    ]);

    const token = await tokenFor(platform, admin);
    const csv = async (name) =>
      (
        await send(`${url}/api/v1/${name}.csv?placeId=${superappId}&month=2090-02`, { token })
      ).bytes.toString();
    expect(await csv('statements')).toContain(',USD,1,1.99,1,10.00,-1.21,-6.80\r\n');
    expect(await csv('statement-lines')).toContain(',Gem,USD,-10.00,15,-1.50,-8.50\r\n');

    const dated = { scopeId: superappId, from: '2090-01-01T00:00:00Z', limit: 1 };
    const { nextCursor: cursor } = await listOrders(platform, admin, dated);
    expect(await listOrders(platform, admin, { ...dated, cursor })).toMatchObject({
      items: [{ id: january.orderId }],
      nextCursor: null,
    });

    const found = await listOrders(platform, analyst, { scopeId: seller.appid, search: 'january' });
    expect(found.items).toMatchObject([{ id: january.orderId, refunded: 1000 }]);
    expect((await searchConsole(platform, analyst, { search: 'january' })).orders).toHaveLength(1);
    expect((await searchConsole(platform, seller.reviewer, { search: 'january' })).orders).toEqual(
      [],
    );
  });
});
