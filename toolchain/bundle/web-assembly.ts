import { createHash } from 'node:crypto';
import { brotliDecompressSync } from 'node:zlib';
import { formatBytes, MB } from '../limits';
import type { Project } from '../project/project';

const maxUnpackedBytes = 64 * MB;

/** Devices get a module unpacked, since the oldest WebViews cannot read Brotli. */
export function packWebAssembly(project: Project, path: string): Uint8Array {
  const stored = project.bytes(path);

  // The digest makes a changed module a new finding, so that it never passes as a routine update.
  const digest = createHash('sha256').update(stored).digest('hex').slice(0, 32);
  project.findings.add('webAssemblyUnread', null, { path, digest });

  try {
    return path.endsWith('.br')
      ? brotliDecompressSync(stored, { maxOutputLength: maxUnpackedBytes })
      : stored;
  } catch {
    project.findings.add('webAssemblyPacking', null, {
      path,
      limit: formatBytes(maxUnpackedBytes),
    });

    return stored;
  }
}
