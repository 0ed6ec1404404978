import { join } from 'node:path';
import type { Settings } from '@/server/core/settings';
import type { BlobStore } from './blob-store';
import { openFolderStore } from './folder-store';

export async function openBlobStore({ s3, dataDir }: Settings): Promise<BlobStore> {
  if (!s3) return openFolderStore(join(dataDir, 'blobs'));

  // The client is large, and most installations never need it.
  const { openS3Store } = await import('./s3-store');
  return openS3Store(s3);
}
