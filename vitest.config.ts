import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { '@': import.meta.dirname } },
  test: {
    include: ['**/*.test.{ts,tsx}'],
    exclude: ['**/node_modules/**', 'e2e/**', 'dist/**', '.next/**', 'data/**', 'data-demo/**'],
    globalSetup: 'scripts/vitest-setup.ts',
    // Only there to end a hung test, on a machine that may be busy.
    testTimeout: 30_000,
    hookTimeout: 60_000,
  },
});
