import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { bytesToText } from './bytes-to-text';

const code = 'const total = items.reduce((sum, item) => sum + item.price, 0);\n';

describe.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])('%s', (encoding) => {
  test.each([true, false])('is read for certain, with a mark: %s', (addBOM) => {
    for (const text of ['{}', 'App({});', 'id,name\n1,乌龙茶\n', code.repeat(200)]) {
      const bytes = iconv.encode(text, encoding, { addBOM });

      expect(bytesToText(bytes, { declared: 'big5' })).toMatchObject({ text, isCertain: true });
    }
  });
});

test('a few words of GBK are found at the end of a long script', () => {
  const text = `${code.repeat(5000)}// 获取用户信息`;

  expect(bytesToText(iconv.encode(text, 'gbk'))).toEqual({
    text,
    encoding: 'gb18030',
    isCertain: true,
  });
});

test.each([
  ['windows-1252', 'Café crème'],
  ['windows-1251', 'Добро пожаловать'],
  ['big5', '歡迎光臨我們的商店'],
  ['cp932', 'ようこそ、お店へ'],
  ['cp949', '저희 가게에 오신 것을 환영합니다'],
])('%s is read, and reported as a guess', (encoding, words) => {
  const text = `<view>${words}</view>`;

  expect(bytesToText(iconv.encode(text, encoding))).toEqual({ text, encoding, isCertain: false });
});

test.each([
  ['gbk', 'images/图标.png'],
  ['gbk', '订单.js'],
  ['cp437', 'café.js'],
  ['cp437', 'größe.js'],
])('a name in %s is told from the other candidate: %s', (encoding, name) => {
  const candidates = ['gb18030', 'cp437'];

  expect(bytesToText(iconv.encode(name, encoding), { candidates }).text).toBe(name);
});

test('a zero byte does not turn UTF-8 into UTF-16', () => {
  for (const text of ['id,name,price\na,Nul\0here,1\n', `${code}'\0'`]) {
    expect(bytesToText(Buffer.from(text)).text).toBe(text);
  }
});
