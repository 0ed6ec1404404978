import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { '@': import.meta.dirname } },
  test: {
    include: ['**/*.test.{ts,tsx}'],
    exclude: ['**/node_modules/**', 'e2e/**', 'dist/**', '.next/**', 'data/**', 'data-demo/**'],
    globalSetup: 'scripts/vitest-setup.ts',
    maxWorkers: 2,
    // Each file has a database of its own, and loading the server anew for each takes longer than most of them.
    isolate: false,
    unstubEnvs: true,
    // Only there to end a hung test, on a machine that may be busy.
    testTimeout: 30_000,
    hookTimeout: 60_000,
  },
});
