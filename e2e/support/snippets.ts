import { execFile } from 'node:child_process';
import { parseEnv, promisify } from 'node:util';
import type { Locator, Page } from '@playwright/test';
import { takeSecret } from './pages';

export async function readSnippet(scope: Page | Locator, tab: string) {
  await scope.getByRole('tab', { name: tab, exact: true }).click();
  return scope.getByRole('tabpanel', { name: tab, exact: true }).innerText();
}

/** Pastes a snippet into a shell, and returns the JSON that it prints. */
export async function runInShell(snippet: string, variables: Record<string, string>) {
  const env = { PATH: process.env.PATH, ...variables };
  const { stdout } = await promisify(execFile)('sh', ['-c', snippet], { env });

  return JSON.parse(stdout);
}

export async function readEnv(scope: Page | Locator) {
  return parseEnv(await scope.locator('pre', { hasText: 'ATRIUM_' }).innerText());
}

/** Reads the `.env` snippet of an open reveal-once dialog, and closes it. */
export async function takeEnv(page: Page) {
  const variables = await readEnv(page.getByRole('dialog'));
  await takeSecret(page);

  return variables;
}
