import { expect, test } from 'vitest';
import { builtInReasons } from '@/server/publishing/submissions/vocabulary';
import { catalogues } from './catalogues';
import { locales } from './locales';
import { translateReasons } from './translate-reasons';

const allReasons = (locale) =>
  builtInReasons.map((name) => catalogues[locale].reasons[name]).join('\n');

test.each(locales)('every built-in reason is read in %s, whoever ticked it', (reader) => {
  for (const reviewer of locales) {
    expect(translateReasons(allReasons(reviewer), reader)).toBe(allReasons(reader));
  }
});

test("a reviewer's own words stay as they are", () => {
  const own = 'See line 3. It has insecure code or libraries.\n\n@insecure $& constructor';

  expect(translateReasons(`It has insecure code or libraries.\n${own}`, 'zh-CN')).toBe(
    `含有不安全的代码或依赖库。\n${own}`,
  );
});
