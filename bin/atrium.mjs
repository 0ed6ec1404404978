#!/usr/bin/env node
// Runs on a fresh clone, so whatever this imports up front uses built-ins alone.
import { existsSync, readFileSync } from 'node:fs';
import { isCheckout } from '../scripts/root.mjs';

const STOP_SIGNALS = ['SIGTERM', 'SIGINT', 'SIGHUP'];

function requireSupportedNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);

  if (major < 20 || (major === 20 && minor < 19)) {
    throw new Error(`Atrium needs Node.js 20.19 or newer, and this is ${process.versions.node}.`);
  }
}

/** A signal ends npm first, and is then raised again with its usual effect. */
async function prepareCheckout() {
  // A packed copy has neither.
  const { ensureInstalled } = await import('../scripts/install.mjs');
  const { ensureBundled } = await import('../scripts/bundle.mjs');

  const interruption = new AbortController();
  const interrupt = (name) => interruption.abort(name);
  for (const name of STOP_SIGNALS) process.on(name, interrupt);

  try {
    await ensureInstalled({ signal: interruption.signal });
    await ensureBundled();
  } finally {
    for (const name of STOP_SIGNALS) process.off(name, interrupt);
    if (interruption.signal.aborted) process.kill(process.pid, interruption.signal.reason);
  }
}

/** Variables that are set already win over the file. An empty ATRIUM_ENV_FILE loads none. */
async function loadEnvFile() {
  const path = process.env.ATRIUM_ENV_FILE ?? (existsSync('.env') ? '.env' : '');

  if (path && !existsSync(path)) throw new Error(`ATRIUM_ENV_FILE is wrong: there is no ${path}.`);
  if (!path) return;

  const text = readFileSync(path, 'utf8');
  if (text.includes('\0'))
    throw new Error(`${path} is not UTF-8 text. Save it as UTF-8, not UTF-16.`);

  const { default: dotenv } = await import('dotenv');
  const values = dotenv.parse(text);

  // A password or a path that is read in the wrong encoding would be another one.
  const garbled = Object.keys(values).find((name) => values[name].includes('\uFFFD'));
  if (garbled) throw new Error(`${garbled} in ${path} is not UTF-8 text. Save the file as UTF-8.`);

  // dotenv takes `pa#ss` for `pa` and a comment, where a shell and Docker Compose keep all of it.
  for (const [, name, start] of text.matchAll(/^\s*(?:export )?(\w+) *=((?:.*?[^\s#])??)#/gm)) {
    if (values[name] === start.trim())
      throw new Error(
        `${name} in ${path} would end at its #. Put the value in quotation marks, or a space before a comment.`,
      );
  }

  dotenv.populate(process.env, values);
}

try {
  requireSupportedNode();
  if (isCheckout) await prepareCheckout();
  await loadEnvFile();
} catch (error) {
  console.error(`atrium: ${error.message}`);
  process.exit(1);
}

process.setSourceMapsEnabled(true);
await import('../dist/atrium.js');
