import { expect, test } from 'vitest';
import { during, launch, report } from '@/server/testing/events';
import { send } from '@/server/testing/http';
import { addTenant, auditOf, tokenFor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { createFunnel, deleteFunnel, listFunnels, updateFunnel } from './saved-funnels';
import { maxSavedFunnels } from './vocabulary';

const { platform, url } = await startTestPlatform();

const checkout = {
  name: 'Checkout',
  windowMinutes: 30,
  steps: [{ page: 'pages/cart/cart' }, { event: 'pay' }],
};

const savedOf = async ({ appid, viewer }) => (await listFunnels(platform, viewer, { appid })).items;

test('an analyst saves, changes and deletes a funnel, and each is audited', async () => {
  const tenant = await addTenant(platform);
  const { appid, analyst } = tenant;

  const typed = [{ page: '/pages/cart/cart?from=home' }, { event: 'pay' }];
  const { id } = await createFunnel(platform, analyst, { ...checkout, appid, steps: typed });
  expect(await savedOf(tenant)).toMatchObject([{ id, ...checkout }]);

  await updateFunnel(platform, analyst, { funnelId: id, name: 'Paying' });
  await updateFunnel(platform, analyst, { funnelId: id, steps: [{ event: 'pay' }] });
  expect(await savedOf(tenant)).toMatchObject([
    { name: 'Paying', windowMinutes: 30, steps: [{ event: 'pay' }] },
  ]);

  await deleteFunnel(platform, analyst, { funnelId: id });
  expect(await savedOf(tenant)).toEqual([]);

  expect((await auditOf(platform, id)).toReversed()).toMatchObject([
    { action: 'funnel.create', after: { funnelSteps: ['pages/cart/cart', 'pay'] } },
    { action: 'funnel.update', before: { name: 'Checkout' }, after: { name: 'Paying' } },
    { action: 'funnel.update', after: { funnelSteps: ['pay'] } },
    { action: 'funnel.delete', before: { name: 'Paying' } },
  ]);
});

test('a change of steps is refused if someone else has changed them', async () => {
  const tenant = await addTenant(platform);
  const { id } = await createFunnel(platform, tenant.owner, { ...checkout, appid: tenant.appid });
  const change = (event) =>
    updateFunnel(platform, tenant.owner, {
      funnelId: id,
      steps: [{ event }],
      expected: { steps: checkout.steps },
    });

  await change('first');
  await expect(change('second')).rejects.toMatchObject({ code: 'changed_meanwhile' });
  expect(await savedOf(tenant)).toMatchObject([{ steps: [{ event: 'first' }] }]);
});

test('a program keeps only so many, however many are saved at once', async () => {
  const [tenant, other] = [await addTenant(platform), await addTenant(platform)];
  const save = ({ appid, owner }) => createFunnel(platform, owner, { ...checkout, appid });

  for (let count = 2; count < maxSavedFunnels; count++) await save(tenant);
  const results = await Promise.allSettled(Array.from({ length: 5 }, () => save(tenant)));

  expect(results.flatMap(({ reason }) => reason?.code ?? [])).toEqual(
    Array(3).fill('too_many_funnels'),
  );
  await save(other);
  expect(await savedOf(tenant)).toHaveLength(maxSavedFunnels);
  expect(await savedOf(other)).toHaveLength(1);
});

test('a read-only token runs a saved funnel over HTTP, and cannot save one', async () => {
  const tenant = await addTenant(platform);
  const program = `${url}/api/v1/programs/${tenant.appid}`;
  const reader = await tokenFor(platform, tenant.analyst, ['read']);
  const writer = await tokenFor(platform, tenant.analyst, ['develop']);

  const started = launch({ at: new Date(Date.now() - 5000).toISOString() });
  await report(platform, tenant, [
    started,
    during(started, 10, { type: 'page', path: 'pages/cart/cart' }),
  ]);

  expect((await send(`${program}/funnels`, { token: reader, body: checkout })).status).toBe(403);
  expect((await send(`${program}/funnels`, { token: writer, body: checkout })).status).toBe(201);

  const [{ steps, windowMinutes }] = (await send(`${program}/funnels`, { token: reader })).json
    .items;
  const { json } = await send(`${program}/analytics/funnel`, {
    token: reader,
    body: { steps, windowMinutes, from: started.at, to: new Date().toISOString() },
  });
  expect(json.steps).toEqual([
    { page: 'pages/cart/cart', devices: 1 },
    { event: 'pay', devices: 0 },
  ]);
});
