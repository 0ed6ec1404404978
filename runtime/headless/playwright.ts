import { createRequire } from 'node:module';

/** An `import` has Node scan Playwright's megabytes for their exports first, which nearly doubles its load. */
export const { chromium }: typeof import('playwright') = createRequire(import.meta.url)(
  'playwright',
);
