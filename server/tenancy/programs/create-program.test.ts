import { expect, test } from 'vitest';
import { addTenant, auditOf } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { createProgram } from './create-program';

const { platform } = await startTestPlatform();
const { teamId, developer, analyst } = await addTenant(platform);
const create = (actor, listing) =>
  createProgram(platform, actor, { teamId, name: 'Tea', ...listing });

test('a developer creates a program with a tidied listing, and an analyst cannot', async () => {
  const { appid } = await create(developer, { languages: ['EN', 'fr_ca', 'en'] });

  expect(await auditOf(platform, appid)).toMatchObject([
    {
      action: 'program.create',
      after: { name: 'Tea', kind: 'program', languages: ['en', 'fr-CA'] },
    },
  ]);
  await expect(create(analyst)).rejects.toMatchObject({ code: 'role_too_weak' });
});

test('an icon that could carry script is refused', async () => {
  await expect(create(developer, { iconData: btoa('<svg/>') })).rejects.toMatchObject({
    code: 'bad_icon',
  });
});
