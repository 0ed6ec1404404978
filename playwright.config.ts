import { defineConfig } from '@playwright/test';

// The global setup fills in both variables. Workers read this file again after it has run.
const { ATRIUM_E2E_URL, ATRIUM_CHROMIUM, CI } = process.env;

const long = /\/(crawl|releases|review|startup-stopping\.soak|workbench)\.spec\.ts$/;

export default defineConfig({
  testDir: 'e2e',
  // Projects run in order, so no long test is left to run alone at the end.
  projects: [
    { name: 'long', testMatch: long },
    { name: 'short', testMatch: '**/*.spec.ts', testIgnore: long },
  ],
  globalSetup: './e2e/support/global-setup.ts',
  // One more than the cores of a small machine, since a test often waits for a job or a server.
  workers: 3,
  forbidOnly: Boolean(CI),
  reporter: 'list',
  // Only there to end a hung test, on a machine that may be busy.
  timeout: 120_000,
  expect: { timeout: 15_000 },
  use: {
    baseURL: ATRIUM_E2E_URL,
    locale: 'en-US',
    timezoneId: 'UTC',
    contextOptions: { reducedMotion: 'reduce' },
    // Recording traces slows every test. To see why one fails, run it with `--trace on`.
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: ATRIUM_CHROMIUM,
      args: [
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
        '--disable-quic',
        '--disable-gpu',
        '--enable-unsafe-swiftshader',
        '--no-first-run',
        // A test's page is gone before optimised code would repay the compiling.
        '--js-flags=--no-opt --no-maglev',
      ],
    },
  },
});
