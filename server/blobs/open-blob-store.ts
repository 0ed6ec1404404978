import { join } from 'node:path';
import type { Settings } from '@/server/settings';
import type { BlobStore } from './blob-store';
import { openFolderStore } from './folder-store';

export function openBlobStore(settings: Settings): Promise<BlobStore> {
  return openFolderStore(join(settings.dataDir, 'blobs'));
}
