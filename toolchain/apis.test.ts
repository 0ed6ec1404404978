import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { apiTable, parseContainerVersion, requirementsOf } from './apis';

const typings = ['miniprogram-api-typings', 'minigame-api-typings']
  .map((name) => new URL(`../node_modules/${name}/types/wx/lib.wx.api.d.ts`, import.meta.url))
  .map((url) => readFileSync(url, 'utf8'))
  .join('\n');

test("every API in the table is in WeChat's typings, but for Alipay's own names", () => {
  const unknown = [...apiTable.keys()].filter(
    (api) => !typings.includes(`[wx.${api}(`) && !typings.includes(` wx.${api}(`),
  );

  expect(unknown.sort()).toEqual([
    'choosePhoneContact',
    'connectBLEDevice',
    'getAddress',
    'getClipboard',
    'getRunData',
    'saveImage',
  ]);
});

test('an API has a permission, a later container, both or neither', () => {
  expect(requirementsOf('getLocation')).toEqual({ permission: 'location.read', since: '1.0.0' });
  expect(requirementsOf('createInferenceSession')).toEqual({ permission: null, since: '4.0.0' });
  expect(requirementsOf('startWifi')).toEqual({ permission: 'wifi', since: '2.0.0' });
  expect(requirementsOf('toString')).toEqual({ permission: null, since: '1.0.0' });
});

test.each(['', '4.', '1.2.3.4', '^4.0', '-1', '4,0'])('%j is no container version', (text) => {
  expect(parseContainerVersion(text)).toBeNull();
});
