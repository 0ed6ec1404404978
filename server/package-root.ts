import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This file is one folder below the root both as source (`server/`) and bundled (`dist/`). */
export const packageRoot = dirname(dirname(fileURLToPath(import.meta.url)));
