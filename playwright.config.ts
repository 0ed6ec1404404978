import { defineConfig } from '@playwright/test';

// The global setup fills in both variables. Workers read this file again after it has run.
const { ATRIUM_E2E_URL, ATRIUM_CHROMIUM, CI } = process.env;

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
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
      ],
    },
  },
});
