import { expect, test } from 'vitest';
import { getSuperapp } from '@/server/admin/overviews/read-superapps';
import { addPerson, auditOf, uniqueEmail } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { createSuperapp } from './create-superapp';
import { updateSuperapp } from './update-superapp';

const { platform } = await startTestPlatform();
const operator = await addPerson(platform, 'Operator', { platformAdmin: true });

const create = (more) =>
  createSuperapp(platform, operator, { name: 'Shop', timeZone: 'Asia/Tokyo', ...more });
const read = ({ id }) => getSuperapp(platform, operator, { superappId: id });

test('its creator is its admin, unless another is invited', async () => {
  const adminEmail = uniqueEmail();
  const [own, handed] = [await create(), await create({ adminEmail })];

  expect((await read(own)).roles).toEqual(['admin']);
  expect(handed.invitation.email).toBe(adminEmail);
  await expect(read(handed)).rejects.toMatchObject({ code: 'not_found' });
});

test('a change is audited, and a bad one is named and changes nothing', async () => {
  const superapp = await create();
  const update = (changes) =>
    updateSuperapp(platform, operator, { superappId: superapp.id, ...changes });
  const sizeLimits = { mainPackage: 4096, gameMainPackage: 2048, total: 2048 };

  await expect(update({ name: 'Lost', timeZone: '+08:00' })).rejects.toThrow(/^timeZone: /);
  await expect(update({ name: 'Lost', sizeLimits })).rejects.toThrow(/^sizeLimits.total: /);
  await update({ timeZone: 'UTC' });

  expect(await read(superapp)).toMatchObject({ name: 'Shop', timeZone: 'UTC' });
  expect(await auditOf(platform, superapp.id)).toMatchObject([
    { action: 'superapp.update', before: { timeZone: 'Asia/Tokyo' }, after: { timeZone: 'UTC' } },
    { action: 'superapp.create' },
  ]);
});
