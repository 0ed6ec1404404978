import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { createTranslator } from 'next-intl';
import { expect, test } from 'vitest';
import { filterDestinations } from '@/components/ui/shell/destinations';
import { catalogues } from '@/messages/catalogues';
import { navigation } from './navigation';
import { programDestinations } from './program-destinations';

function find(search, { kind = 'program', locale = 'en' } = {}) {
  const t = createTranslator({ locale, messages: catalogues[locale] });
  const items = programDestinations(t, { appid: 'mp1', name: 'Shop', kind });

  const [found] = filterDestinations([{ items }], search);
  return found.items.map(({ href }) => href.replace('/programs/mp1', ''));
}

test('every page of a program is offered once', () => {
  const routes = readdirSync(join(import.meta.dirname, '../../../app/(console)/programs/[appid]'), {
    recursive: true,
  })
    .filter((file) => file.endsWith('page.tsx') && !file.includes('['))
    .map((file) => `/${file}`.replace('/page.tsx', ''));

  expect(find('').sort()).toEqual(routes.sort());
});

test('a plug-in is offered no page that it lacks', () => {
  expect(find('', { kind: 'plugin' }).filter((path) => /payments|keys|push/.test(path))).toEqual(
    [],
  );
});

test.for([
  ['en', 'appsecret', '/development/keys'],
  ['en', 'sandbox appkey', '/payments/keys'],
  ['en', 'roll back', ''],
  ['zh-CN', 'AppSecret', '/development/keys'],
  ['zh-CN', '白名单', '/development/keys'],
])('in %s, "%s" finds the page that holds it', ([locale, search, path]) => {
  expect(find(search, { locale })[0]).toBe(path);
});

test('a page of that name comes before one that only holds the word', () => {
  expect(find('deliver')).toEqual(['/development/deliveries', '/payments']);
});

test('keywords belong to pages that exist', () => {
  const { program, ...places } = catalogues.en.shell.keywords;

  expect(Object.keys(catalogues.en.programs.pages)).toEqual(
    expect.arrayContaining(Object.keys(program)),
  );
  for (const [kind, pages] of Object.entries(places)) {
    const names = navigation[kind].map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(Object.keys(pages)));
  }
});
