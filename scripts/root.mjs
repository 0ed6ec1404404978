import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = dirname(dirname(fileURLToPath(import.meta.url)));

/** npm never packs the lockfile, and a packed copy comes with its dependencies installed. */
export const isCheckout = existsSync(join(root, 'package-lock.json'));
